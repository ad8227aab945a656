using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace Portal.Application;

public static class ApplicationServices
{
    /// <summary>Adds every use case and its storage. Call <see cref="Database.Open"/> before using one.</summary>
    public static IServiceCollection AddPortal(this IServiceCollection services, PortalOptions options, IClock clock)
    {
        services.AddLogging();
        services.AddSingleton(options);
        services.AddSingleton(clock);
        services.TryAddSingleton(provider => DatabaseEngine.For(options, provider.GetRequiredService<ILoggerFactory>()));

        // For Identity and data protection. Everything else goes through the Store.
        services.AddScoped(provider => provider.GetRequiredService<DatabaseEngine>().NewContext());
        services.AddSharedKeys();

        var assembly = typeof(ApplicationServices).Assembly;
        foreach (var type in assembly.GetTypes().Where(type => type.IsDefined(typeof(UseCaseAttribute), inherit: false)))
        {
            services.TryAddSingleton(type);
            foreach (var role in type.GetInterfaces().Append(type.BaseType).OfType<Type>().Where(role => role.Assembly == assembly))
                services.AddSingleton(role, provider => provider.GetRequiredService(type));
        }

        return services;
    }
}
