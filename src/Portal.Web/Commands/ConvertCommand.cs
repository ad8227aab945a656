using System.CommandLine;
using Portal.Application;
using Portal.Application.Files;
using Portal.Formats.Tables;

namespace Portal.Web.Commands;

internal static class ConvertCommand
{
    private static readonly Dictionary<string, FileFormat> Formats =
        Enum.GetValues<FileFormat>().ToDictionary(format => $"{format}".ToLowerInvariant(), StringComparer.OrdinalIgnoreCase);

    public static Command Create()
    {
        var source = new Argument<string>("FILE") { Description = "A submission, posting or registry file, in any layout and format that an upload reads." };
        var format = new Option<FileFormat>("--to")
        {
            Description = "The format to write.",
            HelpName = string.Join('|', Formats.Keys),
            Required = true,
            CustomParser = given =>
            {
                if (!Formats.TryGetValue(given.Tokens[0].Value, out var known))
                    given.AddError($"{Say.Quoted(given.Tokens[0].Value)} is not a format that is written. Use {Say.Either(Formats.Keys)}.");
                return known;
            },
        };
        var target = new Option<string?>("--out") { Description = "The file to write. By default, standard output." };
        var qse = new Option<string?>("--qse") { Description = "The QSE of rows that name none. Other QSEs' rows are left out." };
        var command = new Command("convert", "Rewrites a file in the portal's clean layout.") { source, format, target, qse };
        command.SetAction((call, interrupt) => CommandFiles.Guard(call.InvocationConfiguration.Error, async () =>
        {
            var (path, to, output) = (call.GetRequiredValue(source), call.GetValue(format), call.GetValue(target));
            CheckTarget(path, to, output);
            var conversion = await Conversion.Of(CommandFiles.Load(path, Path.GetFileName(path)), to, new QseCode(call.GetValue(qse)));
            FindingText.Write(call.InvocationConfiguration.Error, conversion.Findings);
            if (conversion.Content is not { } content)
            {
                await call.InvocationConfiguration.Error.WriteLineAsync("Nothing was written, since these rows would be lost. Mend them, and convert again.");
                return ExitCode.Rejected;
            }

            await using var stream = output is null ? Console.OpenStandardOutput() : File.Create(output);
            await stream.WriteAsync(content, interrupt);
            return ExitCode.Done;
        }, interrupt));
        return command;
    }

    private static void CheckTarget(string source, FileFormat format, string? target)
    {
        if (target is null && format == FileFormat.Xlsx && !Console.IsOutputRedirected)
            throw new RefusedException("A workbook cannot be shown in a terminal. Name a file with --out.");
        if (target is "")
            throw new RefusedException("Give --out a file name.");
        if (target is not null && File.Exists(source) && Path.GetFullPath(target) == Path.GetFullPath(source))
            throw new RefusedException($"{target} is the file being read. Give --out another name.");
    }
}
