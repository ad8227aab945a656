using Portal.Application;
using Portal.Formats;

namespace Portal.Web.Commands;

/// <summary>Files named on the command line.</summary>
internal static class CommandFiles
{
    /// <param name="path">Where it is.</param>
    /// <param name="name">What findings call it.</param>
    public static SourceFile Load(string path, string name)
    {
        if (!File.Exists(path))
            throw new UnreadableFileException(path, Directory.Exists(path) ? "This is a folder. Name the files in it." : "There is no such file.");
        FileLimits.CheckSize(path, new FileInfo(path).Length);
        return new SourceFile(name, File.ReadAllBytes(path));
    }

    /// <summary>Runs a command for which a file or a folder that cannot be used is a plain message and a bad call.</summary>
    public static async Task<int> Guard(TextWriter error, Func<Task<int>> command, CancellationToken interrupt)
    {
        try
        {
            // Every write is a transaction, so an interrupt need not wait for the work.
            return await Task.Run(command, interrupt).WaitAsync(interrupt);
        }
        catch (Exception failure) when (failure is UnreadableFileException or RefusedException or IOException or UnauthorizedAccessException or System.Data.Common.DbException)
        {
            // Whoever runs a command is the operator, and has no log to look in.
            var cause = failure is DatabaseFaultException ? $" ({failure.GetBaseException().Message})" : null;
            await error.WriteLineAsync(FindingText.Printable(failure.Message + cause));
            return ExitCode.BadCall;
        }
    }
}
