using Portal.Application;
using Portal.Application.Registration;
using Portal.Tests.Support;

namespace Portal.Tests.Registration;

public sealed class RegistryEditTests : TestMarket
{
    private static readonly Resource Registered = Turbine(Pecan, "PECAN_GT1");

    [Fact]
    public async Task An_edit_of_an_older_registration_does_not_overwrite_a_newer_one()
    {
        Assert.True((await Save(Registered with { MaxMw = 190 }, Registered)).IsAccepted);

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => Save(Registered with { RampRate = 5 }, Registered));

        Assert.Contains("while you were editing", refusal.Message);
        Assert.Equal(190, (await Use<Registrar>().Read(Staff)).On(Day).Find("PECAN_GT1").MaxMw);
    }

    [Fact]
    public async Task Adding_never_replaces_what_has_the_same_name()
    {
        Assert.Contains("already registered", (await Assert.ThrowsAsync<RefusedException>(() => Save(Turbine(Caliche, "PECAN_GT1"), null))).Message);
        await Assert.ThrowsAsync<RefusedException>(() => Use<Registrar>().SaveEdit(Staff, new Qse(Pecan, "Another company"), null));
    }

    [Fact]
    public async Task A_qse_cannot_edit_even_its_own_resource() =>
        await Assert.ThrowsAsync<NotAllowedException>(() => Use<Registrar>().SaveEdit(PecanSubmitter, Entry(Registered with { MaxMw = 999 }), [Registered]));

    private static RegistryEntry Entry(Resource resource) => new(new Qse(resource.Qse), resource);

    private Task<RegistryVerdict> Save(Resource resource, Resource edited) => Use<Registrar>().SaveEdit(Staff, Entry(resource), edited is null ? [] : [edited]);
}
