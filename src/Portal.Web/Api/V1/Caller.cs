using Microsoft.AspNetCore.Http.Features;
using Portal.Application.ApiAccess;

namespace Portal.Web.Api.V1;

/// <summary>Who is calling, as an endpoint's parameter. No route names a QSE: it is always the key's.</summary>
internal sealed record Caller(Actor Actor, ApiKey Key)
{
    public QseCode Qse => Actor.Qse;

    public static ValueTask<Caller?> BindAsync(HttpContext context)
    {
        var (actor, key) = context.Features.GetRequiredFeature<ApiCaller>();
        return ValueTask.FromResult<Caller?>(new Caller(actor, key));
    }
}
