using Portal.Application.Registration;

namespace Portal.Application.Demo.Scenes;

/// <summary>Staff register the market, before the summer's firm fuel RFP.</summary>
[UseCase]
internal sealed class RegistryScene(Registrar registrar) : DemoScene
{
    public override IEnumerable<Cue> Cues() => [new(new OperatingDay(2026, 7, 1).At(new LocalTime(9, 0)), Register)];

    private async Task Register()
    {
        var verdicts = await registrar.Save(
            DemoCast.Staff,
            [.. DemoCast.Qses.Select(qse => new RegistryEntry(qse)), .. DemoFleet.All.Select(resource => new RegistryEntry(new Qse(resource.Qse), resource))]);
        if (verdicts.SelectMany(verdict => verdict.Findings).FirstOrDefault(finding => finding.IsError) is { } error)
            throw new InvalidOperationException($"The demo's registry was rejected at {error.Key} by {error.Rule}: {error.Message}");
    }
}
