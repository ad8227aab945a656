using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Portal.Application.Attachments;
using Portal.Application.Files;
using Portal.Web.Commands;

namespace Portal.Web.Api.V1;

/// <summary>A problem document with the fields of <c>check --json</c>.</summary>
internal sealed record RejectionJson(
    string Title, int Status, string Detail, long? Receipt, int Accepted, int Rejected,
    IReadOnlyList<string> NotChecked, IReadOnlyList<FindingJson> Findings, IReadOnlyList<VerdictJson> Items);

/// <summary>A file inside a request, in Base64.</summary>
internal sealed record FileJson(string Name, byte[] Content);

internal sealed record AttachmentJson(long Id, string Name, int Bytes)
{
    public static IReadOnlyList<AttachmentJson> Of(IEnumerable<Attachment> files) => [.. files.Select(file => new AttachmentJson(file.Id, file.Name, file.Bytes))];
}

/// <summary>What endpoints of several areas take or answer alike.</summary>
internal static class Answers
{
    private const string ProblemType = "application/problem+json";
    private const string AnyBytes = "application/octet-stream";

    public static IReadOnlyList<FindingJson> Judged(this IEnumerable<Finding> findings) =>
        [.. FindingLog.Group(findings.Where(finding => finding.Severity != Severity.NotChecked)).Select(FindingJson.Of)];

    public static IReadOnlyList<string> NotChecked(this IEnumerable<Finding> findings) => [.. JsonOutput.NotChecked(findings)];

    public static JsonHttpResult<RejectionJson> Rejection(OutcomeJson outcome, int status = StatusCodes.Status422UnprocessableEntity)
    {
        var first = outcome.Findings.FirstOrDefault(finding => finding.Severity == "error");
        var detail = $"{outcome.Rejected:N0} rejected, {outcome.Accepted:N0} accepted. {first?.Message} {first?.Fix}".TrimEnd();
        return TypedResults.Json(
            new RejectionJson("Rejected", status, detail, outcome.Receipt, outcome.Accepted, outcome.Rejected, outcome.NotChecked, outcome.Findings, outcome.Items),
            contentType: ProblemType,
            statusCode: status);
    }

    /// <summary>For one thing that is stored whole or not at all.</summary>
    public static JsonHttpResult<RejectionJson> Rejection(IReadOnlyList<Finding> findings) => Rejection(new OutcomeJson(null, 0, 1, findings.NotChecked(), findings.Judged(), []));

    public static FileContentHttpResult ToResult(this Download file) => TypedResults.File(file.Content, file.ContentType, file.FileName);

    public static IReadOnlyList<AttachedFile> ToAttached(this IReadOnlyList<FileJson>? files) => [.. (files ?? []).Select(file => new AttachedFile(file.Name, file.Content))];

    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string operation, string summary) => route.WithName(operation).WithSummary(summary);

    public static RouteHandlerBuilder CanReject(this RouteHandlerBuilder route) => route.Produces<RejectionJson>(StatusCodes.Status422UnprocessableEntity, ProblemType);

    public static RouteHandlerBuilder GivesFile(this RouteHandlerBuilder route) => route.Produces<Stream>(contentType: AnyBytes);

    public static RouteHandlerBuilder TakesFile(this RouteHandlerBuilder route) =>
        route.Accepts<Stream>(AnyBytes, "*/*").WithMetadata(new RequestSizeLimitAttribute(Uploads.LargestFile));

    /// <summary>Base64 takes four bytes for every three.</summary>
    public static RouteHandlerBuilder TakesAttachments(this RouteHandlerBuilder route) =>
        route.WithMetadata(new RequestSizeLimitAttribute((AttachedFile.Largest * AttachedFile.MostAtOnce / 3 * 4) + JsonApi.LargestBody));
}
