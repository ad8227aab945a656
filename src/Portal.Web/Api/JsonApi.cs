using Microsoft.AspNetCore.Mvc;
using Portal.Application.ApiAccess;
using Portal.Web.Api.V1;
using Scalar.AspNetCore;

namespace Portal.Web.Api;

/// <summary>The JSON API. What <c>V1</c> holds is a public contract: add to it, and never rename or remove.</summary>
internal sealed class JsonApi : MachineInterface
{
    public const string Root = "/api/v1";
    public const int LargestBody = 10 << 20;

    public override void AddServices(IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.AddOpenApi("v1", ApiDescriptions.Configure);
    }

    public override void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup(Root).RequireAuthorization(KeyAuthentication.Policy).WithMetadata(new RequestSizeLimitAttribute(LargestBody));
        KeyEndpoints.Map(Area("Key", ApiAreas.None));
        ProductEndpoints.Map(Area("Products", ApiAreas.None));
        ItemEndpoints.Map(Area("Items", ApiAreas.Scheduling));
        SubmissionEndpoints.Map(Area("Submissions", ApiAreas.Scheduling));
        TradeEndpoints.Map(Area("Trades", ApiAreas.Scheduling));
        ResultEndpoints.Map(Area("Positions and results", ApiAreas.Scheduling));
        StatementEndpoints.Map(Area("Statements and invoices", ApiAreas.Settlement));
        DisputeEndpoints.Map(Area("Disputes", ApiAreas.Settlement));
        FirmFuelEndpoints.Map(Area("Firm fuel", ApiAreas.FirmFuel));
        NoticeEndpoints.Map(Area("Notices", ApiAreas.Notices));

        routes.MapOpenApi().AllowAnonymous();
        routes.MapScalarApiReference("/api/reference", page => page.WithTitle("API reference · Portal").DisableDefaultFonts().DisableTelemetry().DisableAgent().DisableMcp()
            .HideDeveloperTools().HideClientButton().WithNonce()).AllowAnonymous();

        RouteGroupBuilder Area(string title, ApiAreas area) => api.MapGroup("").WithTags(title).WithMetadata(new RequiredArea(area));
    }
}

/// <summary>Marks an endpoint of the JSON API with the area that its caller's key must reach.</summary>
internal sealed record RequiredArea(ApiAreas Area);
