using System.CommandLine;
using Portal.Application.Backups;
using Portal.Web.Hosting;

namespace Portal.Web.Commands;

/// <summary>The commands that copy a whole market. They find it as <c>serve</c> does.</summary>
internal static class BackupCommands
{
    public static Command CreateBackup()
    {
        var file = new Argument<string>("FILE") { Description = "The backup to write. It must not exist yet." };
        return Copying(new Command("backup", "Copies the market to one file, even while it is served.") { file }, async (call, options) =>
            (await Backup.Take(options, call.GetRequiredValue(file)), $"from {Backup.Where(options)} to '{call.GetValue(file)}'."));
    }

    public static Command CreateRestore()
    {
        var file = new Argument<string>("FILE") { Description = "A backup, from either engine." };
        return Copying(new Command("restore", "Puts a backup into an empty data folder, or an empty PostgreSQL database.") { file }, async (call, options) =>
            (await Backup.Restore(options, call.GetRequiredValue(file)), $"from '{call.GetValue(file)}' to {Backup.Where(options)}."));
    }

    public static Command CreateMove() => Copying(
        new Command("move", "Copies the data folder's market into the empty database that Portal:Postgres names."),
        async (_, options) => (await Backup.Move(options), $"to {Backup.Where(options)}. Serve with Portal:Postgres from now on: '{options.DataFolder}' keeps the market as it was."));

    private static Command Copying(Command command, Func<ParseResult, PortalOptions, Task<(Contents Contents, string Route)>> copy)
    {
        var data = new Option<string>("--data") { Description = $"The folder that holds the market. By default {Database.DefaultFolder}." };
        command.Add(data);
        command.SetAction((call, interrupt) => CommandFiles.Guard(call.InvocationConfiguration.Error, async () =>
        {
            var (output, error) = (call.InvocationConfiguration.Output, call.InvocationConfiguration.Error);
            var ((rows, audit), route) = await copy(call, ReadOptions(call.GetValue(data)));
            await output.WriteLineAsync(FindingText.Printable($"Copied and checked {Say.Count(rows, "row")} {route}"));
            if (audit.Fault is { } fault)
            {
                await error.WriteLineAsync($"The copy is true, but the audit trail had been altered. {fault}");
                return ExitCode.Rejected;
            }

            await output.WriteLineAsync($"Audit head: {audit.Head?.ToString() ?? "none"}");
            return ExitCode.Done;
        }, interrupt));
        return command;
    }

    private static PortalOptions ReadOptions(string? data)
    {
        try
        {
            using var settings = PortalHost.CreateBuilder(urls: null).Configuration;
            var options = Settings.Read(settings);
            options.DataFolder = data ?? options.DataFolder ?? Database.DefaultFolder;
            RefusedException.Unless(options.DataFolder.Length > 0, "The data folder has no name. Give one with --data.");
            return options;
        }
        catch (InvalidDataException unreadable)
        {
            throw new RefusedException($"{unreadable.Message} {unreadable.GetBaseException().Message}", unreadable);
        }
    }
}
