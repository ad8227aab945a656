using System.CommandLine;
using Portal.Web.Commands;

var root = new RootCommand("Portal: a self-hosted ERCOT market participant portal. Independent of ERCOT.")
{
    DemoCommand.Create(),
    ServeCommand.Create(SystemClock.Instance),
    BackupCommands.CreateBackup(),
    BackupCommands.CreateRestore(),
    BackupCommands.CreateMove(),
    CheckCommand.Create(),
    ConvertCommand.Create(),
    ReplayCommand.Create(),
    SettleCommand.Create(),
};

var call = root.Parse(args);
var exitCode = await call.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
return call.Errors.Count > 0 ? ExitCode.BadCall : exitCode;
