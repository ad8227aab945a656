using System.Net.Http.Headers;
using Portal.Application.Outbox;
using Portal.Application.WebService;
using Portal.Formats.Xml.Notifications;

namespace Portal.Application.Notifications;

/// <summary>Calls <c>Notify</c> of ERCOT's Notification.wsdl at one listener.</summary>
[UseCase]
internal sealed class ListenerClient(PortalOptions options, WallClock wall, MessageSigner signer) : IDisposable
{
    internal const int LongestAnswer = 64 * 1024;

    private const int TimeoutSeconds = 10;

    // The timeout runs to the answer's last byte, because the answer is buffered.
    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        UseCookies = false,
        ActivityHeadersPropagator = null,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
    })
    {
        Timeout = TimeSpan.FromSeconds(TimeoutSeconds),
        MaxResponseContentBufferSize = LongestAnswer,
    };

    public void Dispose() => http.Dispose();

    /// <returns>Null when the listener has acknowledged it.</returns>
    public async Task<DeliveryFailure?> Deliver(string address, OutboxRecord message)
    {
        try
        {
            // The operator may have taken the host off the list since the address was saved.
            using var request = new HttpRequestMessage(HttpMethod.Post, new ListenerHosts(options.ListenerHosts).Admit(address));
            request.Headers.Add("SOAPAction", "\"\"");
            request.Content = new ByteArrayContent(signer.Sign(Notification.Notify(message.Body, wall.Now)));
            request.Content.Headers.ContentType = MediaTypeHeaderValue.Parse(message.ContentType);
            using var response = await http.SendAsync(request);
            return Judge((int)response.StatusCode, Acknowledgement.Read(await response.Content.ReadAsByteArrayAsync()));
        }
        catch (RefusedException refusal)
        {
            return new(refusal.Message);
        }
        catch (TaskCanceledException)
        {
            return new($"The listener did not answer within {TimeoutSeconds} seconds.");
        }
        catch (HttpRequestException failure)
        {
            return new(Explain(failure.HttpRequestError));
        }
    }

    private static DeliveryFailure? Judge(int status, Acknowledgement? answer) => (status, answer) switch
    {
        ( >= 300 and < 400, _) => new("The listener answered with a redirect, which is not followed. Give its final address."),
        (_, { Refusal: { } refusal }) => new($"The listener answered {refusal}.", IsRefusal: true),
        (413, _) => new("The listener answered that a notification is too large (HTTP 413).", IsRefusal: true),
        ( >= 300, _) => new($"The listener answered HTTP {status}."),
        (_, null) => new("The listener's answer is not the Acknowledge of Notification.wsdl. Check the address."),
        _ => null,
    };

    private static string Explain(HttpRequestError error) => error switch
    {
        HttpRequestError.NameResolutionError => "The listener's host name was not found.",
        HttpRequestError.ConnectionError => "No connection could be made to the listener.",
        HttpRequestError.SecureConnectionError => "TLS failed. The listener needs a certificate for its name that the portal trusts.",
        HttpRequestError.ConfigurationLimitExceeded => $"The listener's answer is longer than {LongestAnswer / 1024} KB.",
        _ => "The listener's answer broke off, or was not HTTP.",
    };
}
