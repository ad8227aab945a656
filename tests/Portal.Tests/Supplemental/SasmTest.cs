using Portal.Application.Access;
using Portal.Application.Supplemental;
using Portal.Market.Supplemental;
using Portal.Tests.Support;
using static Portal.Tests.Support.SasmMarket;

namespace Portal.Tests.Supplemental;

/// <summary>At noon of <see cref="SasmMarket"/>'s day.</summary>
public abstract class SasmTest : TestMarket
{
    protected SasmDesk Desk => Use<SasmDesk>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Market.Clock.Set(Noon);
        await Accept(Staff, DamResults());
    }

    protected void Wait(int minutes, int seconds = 0) => Market.Clock.Set(Market.Clock.GetCurrentInstant() + Duration.FromSeconds((minutes * 60) + seconds));

    protected Task Stand(params SentItem[] items) => Accept(Actor.Operator, items);

    protected async Task<SasmReport> Execute(Sasm sasm)
    {
        Market.Clock.MoveForwardTo(sasm.Executes);
        await Desk.Execute(Staff, Summer, sasm.Number);
        return (await Desk.Of(Staff, QseCode.None, Summer)).Sasms[sasm.Number - 1];
    }

    protected async Task<SasmReport> Hold(SasmRequest request) => await Execute(await Desk.Open(Staff, request));
}
