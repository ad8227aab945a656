using Portal.Application.ApiAccess;
using Portal.Application.WebService;
using Portal.Formats.Xml.Messages;
using Portal.Web.Api;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Portal.Web.Soap;

/// <summary>One address for every operation of ERCOT's Nodal.wsdl. The verb and noun in the message choose, not the unsigned SOAPAction.</summary>
internal sealed partial class SoapEndpoint : MachineInterface
{
    public const string Path = "soap";

    public override Type CredentialsCard => typeof(CertificatesCard);

    // Anonymous to the framework, because a signature is inside the message.
    public override void Map(IEndpointRouteBuilder routes) => routes.MapPost($"/{Path}", Handle).AllowAnonymous().ExcludeFromDescription();

    private static async Task Handle(HttpContext context, MessageDesk desk, Certificates certificates, RequestLimits limits, ILogger<SoapEndpoint> log)
    {
        var (status, content) = await Answer();
        if (status == Status401Unauthorized)
            context.Response.Headers.WWWAuthenticate = "Bearer";
        (context.Response.StatusCode, context.Response.ContentType, context.Response.ContentLength) = (status, "text/xml; charset=utf-8", content.Length);
        await context.Response.Body.WriteAsync(content, context.RequestAborted);

        async Task<(int, byte[])> Answer()
        {
            try
            {
                var key = await KeyOf(context);
                var envelope = SoapEnvelope.Read(await Read(context.Request));
                var actor = envelope.IsSigned ? await certificates.Signer(envelope) : Holder(key);
                return limits.Admits(actor, context.Response)
                    ? (Status200OK, await desk.Answer(actor, envelope))
                    : (Status429TooManyRequests, desk.Fault(FaultCode.Client, $"A credential may send {limits.PerMinute} requests a minute. Wait, and send it again."));
            }
            catch (RefusedException refusal)
            {
                var (refusedWith, code) = Classify(refusal);
                return (refusedWith, desk.Fault(code, refusal.Message));
            }
            catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested && failure is not BadHttpRequestException)
            {
                LogFailure(log, failure);
                return (Status500InternalServerError, desk.Fault(FaultCode.Server, "Something went wrong on the server, and it has been logged. Send the message again, with a new nonce."));
            }
        }
    }

    /// <summary>SOAP 1.1 gives a fault the status 500. One about the credential has HTTP's own, so that a gateway can tell.</summary>
    private static (int Status, FaultCode Code) Classify(RefusedException refusal) => refusal switch
    {
        NotSignedInException => (Status401Unauthorized, FaultCode.Client),
        NotAllowedException => (Status403Forbidden, FaultCode.Client),
        SoapFaultException fault => (Status500InternalServerError, fault.Code),
        _ => (Status500InternalServerError, FaultCode.Server),
    };

    private static async Task<ApiCaller?> KeyOf(HttpContext context)
    {
        try
        {
            return await KeyAuthentication.Identify(context);
        }
        catch (NotAllowedException refusal)
        {
            throw new NotSignedInException(refusal.Message);
        }
    }

    private static Actor Holder(ApiCaller? key)
    {
        var caller = key ?? throw new NotSignedInException("Sign the Body with a registered certificate, or send an API key as 'Authorization: Bearer KEY'.");
        caller.MustReach(ApiAreas.Scheduling);
        return caller.Actor;
    }

    /// <summary>Stops at the limit, whatever length the request declares.</summary>
    private static async Task<byte[]> Read(HttpRequest request)
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (await request.Body.ReadAsync(buffer, request.HttpContext.RequestAborted) is > 0 and var count)
        {
            if (content.Length + count > SoapEnvelope.LargestBytes)
                throw SoapEnvelope.TooLarge();
            content.Write(buffer, 0, count);
        }

        return content.ToArray();
    }

    [LoggerMessage(LogLevel.Error, "A SOAP message failed")]
    private static partial void LogFailure(ILogger logger, Exception failure);
}
