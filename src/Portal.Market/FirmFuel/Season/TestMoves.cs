using Portal.Market.Plans;
using static Portal.Market.RefusedException;

namespace Portal.Market.FirmFuel.Season;

/// <summary>The QSE reports a test and staff accept or reject it (8.1.1.2.1.6(5)).</summary>
public static class TestMoves
{
    public static SeasonMove ReportTest(this FfssSeason season, OperatingDay day, Hour hour, decimal mw, MarketState market)
    {
        var award = season.Award;
        var earliest = new Winter(award.Winter.Year - 1).LastDay.Next;
        Unless(day >= earliest && day <= award.Winter.LastDay, $"A test for {award.Winter} is held from {earliest} through {award.Winter.LastDay}, not on {day}.");
        Unless(day.Has(hour), $"{day} has no hour ending {hour}.");
        var test = new FfssTest(season.Tests.Count + 1, day, hour, mw) { ReportedAt = market.Now };
        Unless(test.End <= market.Now, $"That hour ends at {test.End.ToMinute()}. Report the test once its 60 minutes are over.");
        Unless(!season.Tests.Any(other => other.End == test.End && other.State != TestState.Rejected), "That hour's test is already reported. To correct it, ask market staff to reject it first.");
        SeasonMove.MustBeMw("The output", mw, award, market.Registry.On(day));
        var section = FfssSections.Qualification.Part("(5)(a)", proposed: "(2)").In(market.Rulebook.For(day));
        Unless(
            award.CopShows("ONTEST", day, hour, market),
            $"The COP of {award.Resource} does not show ONTEST for {day}, hour ending {hour} ({section}). "
            + "Check the day and hour, or test again under that status.");

        var lateness = OperatingDay.Of(market.Now) > season.TestDue && season.TestedMw(season.TestDue.Next) is null ? $" It was due by {season.TestDue}." : "";
        return new SeasonMove(season with { Tests = [.. season.Tests, test] }, $"Test {test.Number} is reported: {Say.Mw(mw)} on {day}, hour ending {hour}.{lateness}");
    }

    public static SeasonMove AcceptTest(this FfssSeason season, int number)
    {
        var test = season.Test(number);
        Unless(test.State == TestState.Reported, $"Test {number} has already been answered.");
        var consequence = test.Mw < season.Award.Mw ? $" That is below the {Say.Mw(season.Award.Mw)} awarded, so the fee is reduced until a better test." : "";
        return season.With(test with { State = TestState.Accepted }, $"Test {number} is accepted: {Say.Mw(test.Mw)} from {test.Day.Next}.{consequence}");
    }

    /// <summary>Also takes back an acceptance that was a mistake.</summary>
    public static SeasonMove RejectTest(this FfssSeason season, int number, string reason)
    {
        var test = season.Test(number);
        Unless(test.State != TestState.Rejected, $"Test {number} is already rejected.");
        var answer = SeasonMove.Reason(reason);
        return season.With(test with { State = TestState.Rejected, Answer = answer }, $"Test {number} is rejected. {answer}");
    }

    /// <summary>Whether the Resource, or any configuration of the train, has this status in the hour.</summary>
    internal static bool CopShows(this FfssAward award, string status, OperatingDay day, Hour hour, MarketState market) =>
        award.Units(market.Registry, day).Any(unit => market.Book[new ItemId(Cop.Product, unit.Qse, unit.Name, day)][hour]?.Text(Cop.Status) == status);

    private static FfssTest Test(this FfssSeason season, int number) =>
        season.Tests.FirstOrDefault(test => test.Number == number) ?? throw new RefusedException($"{season.Award.Resource} has no test {number}.");

    private static SeasonMove With(this FfssSeason season, FfssTest changed, string what) =>
        new(season with { Tests = [.. season.Tests.Select(test => test.Number == changed.Number ? changed : test)] }, what);
}
