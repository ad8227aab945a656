using System.Globalization;
using Portal.Web.Hosting;
using Portal.Web.Security;

namespace Portal.Web.Api;

/// <summary>How often one credential may call, over all the machine interfaces together.</summary>
internal sealed class RequestLimits(int perMinute) : IDisposable
{
    public const string Setting = "Api:RequestsPerMinute";

    private const int Usual = 600;

    private readonly Allowance requests = new(perMinute);

    public int PerMinute => perMinute;

    public static int ReadSetting(IConfiguration settings)
    {
        Settings.MustBeKnown(settings.GetSection("Api"), ["RequestsPerMinute"]);
        return settings[Setting] is not { } text ? Usual
            : int.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit > 0 ? limit
            : throw new RefusedException($"The setting {Setting} is {Say.Quoted(text)}. Set it to a whole number above zero.");
    }

    /// <summary>Counts a request. For one too many it sets <c>Retry-After</c>, and leaves the 429 answer to the interface.</summary>
    public bool Admits(Actor actor, HttpResponse response) => requests.Take(actor.UserId ?? actor.Name, response);

    public void Dispose() => requests.Dispose();
}
