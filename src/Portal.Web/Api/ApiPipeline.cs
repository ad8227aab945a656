using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Portal.Application.ApiAccess;

namespace Portal.Web.Api;

/// <summary>What every request to the JSON API passes through.</summary>
internal static partial class ApiPipeline
{
    /// <summary>Makes every failure a problem document. It goes before authorisation, which would send a mistyped route to the sign-in page.</summary>
    public static void UseApiProblems(this IApplicationBuilder app) => app.UseWhen(IsForApi, api => api.Use(AnswerFailures));

    public static void UseApiAdmission(this IApplicationBuilder app) => app.UseWhen(IsForApi, api => api.Use(Admit).Use(Reception.Stamp).Use(Idempotency.Apply).Use(BadInputException.Explain));

    private static bool IsForApi(HttpContext context) => context.Request.Path.StartsWithSegments(JsonApi.Root);

    private static async Task AnswerFailures(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        string? detail = null;
        try
        {
            // Routing answers a wrong method or content type with an endpoint that has no route.
            var endpoint = context.GetEndpoint();
            if (endpoint?.RequestDelegate is { } answer)
                await (endpoint is RouteEndpoint ? next : answer)(context);
            else
                response.StatusCode = StatusCodes.Status404NotFound;
        }
        catch (RefusedException refusal) when (!response.HasStarted)
        {
            (response.StatusCode, detail) = (StatusOf(refusal), refusal.Message);
            response.AdviseRetry(refusal);
        }
        catch (BadHttpRequestException unread) when (!response.HasStarted)
        {
            response.StatusCode = unread.StatusCode;
        }
        catch (Exception failure) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            LogFailure(context.RequestServices.GetRequiredService<ILogger<JsonApi>>(), context.GetEndpoint()?.DisplayName, failure);
            response.StatusCode = StatusCodes.Status500InternalServerError;
        }

        if (response.StatusCode >= StatusCodes.Status400BadRequest && !response.HasStarted)
            await TypedResults.Problem(detail ?? Explain(context), statusCode: response.StatusCode).ExecuteAsync(context);
    }

    /// <summary>The use cases check the role again; this spares reading a body that could never be taken.</summary>
    private static Task Admit(HttpContext context, RequestDelegate next)
    {
        var caller = context.Features.GetRequiredFeature<ApiCaller>();
        if (!context.RequestServices.GetRequiredService<RequestLimits>().Admits(caller.Actor, context.Response))
        {
            context.Response.StatusCode = StatusCodes.Status429TooManyRequests;
            return Task.CompletedTask;
        }

        caller.MustReach(context.GetEndpoint()?.Metadata.GetMetadata<RequiredArea>()?.Area ?? ApiAreas.All);
        Actor.Must(caller.Key.CanSubmit || HttpMethods.IsGet(context.Request.Method), "This key can only read. Ask your QSE's administrator for one that can submit.");
        if (context.Request.HasJsonContentType() && context.Request.GetTypedHeaders().ContentType?.Charset is { HasValue: true } charset
            && !charset.Equals("utf-8", StringComparison.OrdinalIgnoreCase))
            throw new BadInputException("Send JSON in UTF-8, with 'Content-Type: application/json'.", StatusCodes.Status415UnsupportedMediaType);
        return next(context);
    }

    private static int StatusOf(RefusedException refusal) => refusal switch
    {
        BadInputException input => input.Status,
        NotAllowedException => StatusCodes.Status403Forbidden,
        NotFoundException => StatusCodes.Status404NotFound,
        ConflictException => StatusCodes.Status409Conflict,
        DatabaseFaultException => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status422UnprocessableEntity,
    };

    private static string Explain(HttpContext context) => context.Response.StatusCode switch
    {
        StatusCodes.Status404NotFound => "There is no such route. /api/reference lists them.",
        StatusCodes.Status405MethodNotAllowed => $"No route takes {context.Request.Method} at this address. /api/reference lists them.",
        StatusCodes.Status413PayloadTooLarge =>
            $"The body is larger than the {context.GetEndpoint()?.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize >> 20} MB that this route takes. Send it in parts.",
        StatusCodes.Status415UnsupportedMediaType => "Send the body as JSON in UTF-8, with 'Content-Type: application/json'.",
        StatusCodes.Status429TooManyRequests =>
            $"A key may make {context.RequestServices.GetRequiredService<RequestLimits>().PerMinute:N0} requests a minute. Wait for as many seconds as Retry-After gives.",
        StatusCodes.Status500InternalServerError => "The server could not answer, and has logged why. Nothing that was acknowledged is lost.",
        _ => "The request did not arrive whole. Send it again.",
    };

    [LoggerMessage(LogLevel.Error, "{Endpoint} failed")]
    private static partial void LogFailure(ILogger logger, string? endpoint, Exception failure);
}
