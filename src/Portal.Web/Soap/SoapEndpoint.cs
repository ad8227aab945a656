using Microsoft.AspNetCore.Mvc;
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

    public override void AddServices(IServiceCollection services) => services.AddSingleton<SoapGate>();

    // Anonymous to the framework, because a signature is inside the message. The gate limits the size, so that the refusal is a fault.
    public override void Map(IEndpointRouteBuilder routes) => routes.MapPost($"/{Path}", Handle).AllowAnonymous().ExcludeFromDescription().WithMetadata(new DisableRequestSizeLimitAttribute());

    private static async Task Handle(HttpContext context, MessageDesk desk, SoapGate gate, ILogger<SoapEndpoint> log)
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
                return (Status200OK, await gate.Admit(context));
            }
            catch (RefusedException refusal)
            {
                var (refusedWith, code) = Classify(refusal);
                context.Response.AdviseRetry(refusal);
                return (refusedWith, desk.Fault(code, refusal.Message, ConditionOf(refusal)));
            }
            catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested && failure is not BadHttpRequestException)
            {
                LogFailure(log, failure);
                return (Status500InternalServerError, desk.Fault(FaultCode.Server, "Something went wrong on the server, and it has been logged. Send the message again, with a new nonce."));
            }
        }
    }

    /// <summary>SOAP 1.1 gives a fault the status 500. One about the credential or the database has HTTP's own, so that a gateway can tell.</summary>
    private static (int Status, FaultCode Code) Classify(RefusedException refusal) => refusal switch
    {
        NotSignedInException => (Status401Unauthorized, FaultCode.Client),
        NotAllowedException => (Status403Forbidden, FaultCode.Client),
        SoapGate.TooManyException => (Status429TooManyRequests, FaultCode.Client),
        DatabaseFaultException => (Status503ServiceUnavailable, FaultCode.Server),
        SoapFaultException fault => (Status500InternalServerError, fault.Code),
        _ => (Status500InternalServerError, FaultCode.Server),
    };

    private static ErrorCondition? ConditionOf(RefusedException refusal) => refusal switch
    {
        NotSignedInException or NotAllowedException => ErrorCondition.NotAuthorized,
        SoapFaultException => ErrorCondition.InvalidRequest,
        _ => null,
    };

    [LoggerMessage(LogLevel.Error, "A SOAP message failed")]
    private static partial void LogFailure(ILogger logger, Exception failure);
}
