namespace Portal.Market.FirmFuel.Procurement;

/// <summary>Something that a bidder confirms, with the rule that asks for it.</summary>
public sealed record Attestation(Confirmations Flag, string Field, Rule Rule, string Text)
{
    internal static readonly Rule BlackStartRule = Fields.Rule(
        "ffss-bid.black-start", FfssSections.Service.Part("(22)", proposed: "(6)"),
        "A Black Start Resource reserves FFSS fuel on top of its Black Start obligation.");
    internal static readonly Rule DisclosureRule = Fields.Rule(
        "ffss-bid.incomplete", FfssSections.Service.Part("(9)(i)(i)", proposed: "(3)(a)"),
        "A bid discloses its fuel, hours, MW and every limitation.");
    internal static readonly Rule RouteRule = Fields.Rule(
        "ffss-bid.qualification", FfssSections.Qualification.Part("(1)"),
        "A bid names its route to qualification, and gives that route's confirmations.");

    private static readonly Rule SwitchableRule = Fields.Rule(
        "ffss-bid.switchable", FfssSections.Service.Part("(25)", proposed: "(7)"),
        "A switchable Resource is committed to ERCOT alone for the obligation period.");

    public static IReadOnlyList<Attestation> All { get; } =
    [
        new(Confirmations.Storage, "Confirm Storage", RouteRule, "The on-site fuel storage is enough for the Protocols and this RFP."),
        new(Confirmations.Sced, "Confirm SCED", RouteRule, "The Resource can be dispatched by SCED."),
        new(Confirmations.Start, "Confirm Start", RouteRule, "It can begin to run on the stored fuel within the period that this RFP sets."),
        new(Confirmations.BlackStart, "Confirm Black Start", BlackStartRule, "This service is reserved in addition to the Black Start obligation."),
        new(Confirmations.NoOtherArea, "Confirm No Other Area", SwitchableRule, "It will not be nominated for adequacy or capacity planning in another Control Area during the obligation."),
        new(Confirmations.PrimaryParty, "Confirm Primary Party", SwitchableRule, "We and its Resource Entity will do what is asked to make ERCOT its Primary Party."),
        new(Confirmations.Disclosure, "Confirm Disclosure", DisclosureRule, "This bid discloses every limitation that could affect the service."),
    ];

    public bool IsAskedOf(FuelRoute? route, ResourceTraits traits) => Flag switch
    {
        Confirmations.BlackStart => traits.HasFlag(ResourceTraits.BLACKSTART),
        Confirmations.NoOtherArea or Confirmations.PrimaryParty => traits.HasFlag(ResourceTraits.SWGR),
        Confirmations.Disclosure => true,
        _ => route != FuelRoute.Other,
    };
}
