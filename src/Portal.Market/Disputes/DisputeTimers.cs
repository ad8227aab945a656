using Portal.Market.FirmFuel;
using static Portal.Market.Rules.ParameterUnit;

namespace Portal.Market.Disputes;

/// <summary>Today's date, and the last day of each period that would start today. A period ends at midnight after its last day.</summary>
public sealed class DisputeTimers(Rulebook rulebook, Instant now)
{
    private static readonly Parameter Asking = new("dispute.asking", "Staff may ask for data, after filing", 7, BusinessDays, "9.14.4");
    private static readonly Parameter Answering = new("dispute.answering", "The QSE answers a request for data within", 5, BusinessDays, "9.14.4");
    private static readonly Parameter AnsweringOnFuel = new(
        "dispute.answering-ffss", "The QSE answers a request about FFSS fuel within", 10, BusinessDays,
        FfssSections.FuelReplacement.Part("(1)(c)(vii)", proposed: "(1)(c)(vi)"))
    { Adopted = 15 };

    private static readonly Parameter Exceptions = new("dispute.exceptions", "The QSE accepts or refuses exceptions within", 10, BusinessDays, "9.14.4.2.3");
    private static readonly Parameter Adr = new("dispute.adr", "A denial closes without ADR after", 45, Days, "9.14.4.1.3");
    private static readonly Parameter Resolving = new("dispute.resolving", "Staff aim to resolve a dispute within", 15, BusinessDays, "9.14.4") { Provenance = Provenance.OurChoice };

    private readonly DayRules rules = rulebook.For(OperatingDay.Of(now));

    public LocalDate Today => rules.Day.Date;

    internal LocalDate AskBy => After(Asking);

    internal LocalDate AcceptBy => After(Exceptions);

    internal LocalDate AdrBy => Today.PlusDays((int)rules[Adr]);

    internal LocalDate ResolveBy => After(Resolving);

    internal LocalDate AnswerBy(DisputeKind kind) => After(kind == DisputeKind.FuelReplacement ? AnsweringOnFuel : Answering);

    private LocalDate After(Parameter businessDays) => rulebook.BusinessDays.Plus(Today, (int)rules[businessDays]);
}
