using Portal.Application.Registration;
using Portal.Tests.Support;

namespace Portal.Tests.Registration;

public sealed class DunsTests : TestMarket
{
    private const string Number = "012345678";

    [Theory]
    [InlineData(Number, true)]
    [InlineData("0123456781000", true)]
    [InlineData("12345678", false)]
    [InlineData("0123456789", false)]
    [InlineData("01234567810000", false)]
    [InlineData("01-234-56", false)]
    public async Task A_duns_number_has_nine_or_thirteen_digits(string duns, bool isTaken)
    {
        var verdict = Assert.Single(await Save((Pecan, duns)));

        Assert.Equal(isTaken ? [] : ["registry.duns"], verdict.Findings.Select(finding => finding.Rule));
        Assert.Equal(isTaken ? duns : null, (await Registered(Pecan)).Duns);
    }

    [Fact]
    public async Task A_number_means_one_qse_and_a_qse_has_one_number()
    {
        Assert.DoesNotContain(await Save((Pecan, Number), (Caliche, Number)), verdict => verdict.IsAccepted);
        Assert.DoesNotContain(await Save((Pecan, Number), (Pecan, "999999999")), verdict => verdict.IsAccepted);
        Assert.All(await Save((Pecan, Number), (Pecan, Number)), verdict => Assert.True(verdict.IsAccepted));

        Assert.Contains("already registered for QPECAN", Assert.Single(Assert.Single(await Save((Caliche, Number))).Findings).Message);
    }

    [Fact]
    public async Task An_entry_without_a_number_keeps_it_and_an_emptied_form_removes_it()
    {
        await Use<Registrar>().Save(Staff, [new RegistryEntry(new Qse(Pecan, "Pecan Power"))]);
        await Save((Pecan, Number), (Pecan, null));
        Assert.Equal(new Qse(Pecan, "Pecan Power") { Duns = Number }, await Registered(Pecan));

        await Save((Pecan, ""));
        Assert.Equal(new Qse(Pecan, "Pecan Power"), await Registered(Pecan));
    }

    private async Task<Qse> Registered(QseCode qse) => (await Use<Registrar>().Read(Staff)).Find(qse);

    private Task<IReadOnlyList<RegistryVerdict>> Save(params (QseCode Qse, string Duns)[] rows) =>
        Use<Registrar>().Save(Staff, [.. rows.Select(row => new RegistryEntry(new Qse(row.Qse) { Duns = row.Duns }))]);
}
