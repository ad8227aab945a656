using System.Text.Json;
using System.Text.RegularExpressions;

namespace Portal.Web.Api;

/// <summary>A request that could not be understood, so that no rule judged it.</summary>
internal sealed partial class BadInputException(string message, int status = StatusCodes.Status400BadRequest) : RefusedException(message)
{
    public int Status => status;

    [GeneratedRegex("""^Failed to bind parameter "(?<type>\S+) (?<name>\w+)" from "(?<value>.*)"\.$""", RegexOptions.Singleline)]
    private static partial Regex Unreadable { get; }

    [GeneratedRegex("""^Required parameter "\S+ (?<name>\w+)" was not provided from query""")]
    private static partial Regex Absent { get; }

    [GeneratedRegex(@"missing required properties including: (?<names>.*?)\.")]
    private static partial Regex Incomplete { get; }

    /// <summary>The framework tells what it could not bind only in a message that names .NET types. This says it in the API's own words.</summary>
    public static async Task Explain(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (BadHttpRequestException unread) when (unread.StatusCode == StatusCodes.Status400BadRequest)
        {
            throw new BadInputException(unread.InnerException is JsonException json ? Describe(json) : Describe(unread.Message));
        }
    }

    private static string Describe(string binding)
    {
        if (Unreadable.Match(binding) is { Success: true, Groups: var given })
            return $"{given["name"].Value.ToLowerInvariant()} is {Say.Quoted(given["value"].Value)}. Give {(Holds(given["type"].Value, nameof(OperatingDay)) ? ApiJson.ADate : "a whole number")}.";
        return Absent.Match(binding) is { Success: true, Groups: var absent } ? $"Add the query parameter {absent["name"].Value}." : "The request needs a JSON body.";
    }

    private static string Describe(JsonException json) => json switch
    {
        { InnerException: JsonException } => $"The body is not JSON: it goes wrong at line {json.LineNumber + 1}, character {json.BytePositionInLine + 1}.",
        ApiJson.WrongValueException => $"{json.Path} {json.Message}",
        _ when Incomplete.Match(json.Message) is { Success: true } missing => $"{json.Path} lacks {missing.Groups["names"].Value}.",
        _ when Holds(json.Message, "could not be mapped") => $"{json.Path} is not a field of this request. Check its spelling at /api/reference.",
        _ when Holds(json.Message, "Duplicate propert") => $"{json.Path} is given twice.",
        _ when Holds(json.Message, "allow null") || Holds(json.Message, "setting null") => $"{json.Path} cannot be null.",
        _ when Holds(json.Message, "converted to System.Collections.Generic.IReadOnlyList") => $"{json.Path} must be an array.",
        _ => $"{json.Path} holds the wrong kind of value. Text goes in quotes, numbers do not, and /api/reference lists the words that a field takes.",
    };

    private static bool Holds(string text, string part) => text.Contains(part, StringComparison.Ordinal);
}
