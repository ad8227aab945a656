using Microsoft.AspNetCore.Authentication;

namespace Portal.Web.Api;

internal static class ApiServices
{
    public static void AddMachineInterfaces(this IServiceCollection services, IConfiguration settings)
    {
        var perMinute = RequestLimits.ReadSetting(settings);
        services.AddSingleton(_ => new RequestLimits(perMinute));
        services.AddAuthentication().AddScheme<AuthenticationSchemeOptions, KeyAuthentication>(KeyAuthentication.Name, null);
        foreach (var each in MachineInterface.All)
            each.AddServices(services);
    }

    public static void MapMachineInterfaces(this IEndpointRouteBuilder routes)
    {
        foreach (var each in MachineInterface.All)
            each.Map(routes);
    }
}
