using Portal.Market.Statements;

namespace Portal.Tests.Settlement;

public sealed class SettlementCalendarTests
{
    [Theory]
    [InlineData("2026-12-14", StatementKind.Dam, "2026-12-16")]
    [InlineData("2026-12-12", StatementKind.Dam, "2026-12-15")]
    [InlineData("2026-12-23", StatementKind.Dam, "2026-12-29")]
    [InlineData("2026-12-13", StatementKind.RtmInitial, "2026-12-18")]
    [InlineData("2026-12-14", StatementKind.RtmInitial, "2026-12-21")]
    [InlineData("2026-12-19", StatementKind.RtmInitial, "2026-12-28")]
    [InlineData("2026-12-16", StatementKind.RtmFinal, "2027-02-09")]
    [InlineData("2026-12-16", StatementKind.RtmTrueUp, "2027-06-14")]
    public void Statement_is_issued_on_its_day_or_the_next_Business_Day(string day, StatementKind kind, string expected) =>
        Assert.Equal($"{expected} 06:00", Of(day).IssuedAt(kind).ToMinute());

    [Theory]
    [InlineData(StatementKind.Dam, "2026-12-18", "2027-01-06")]
    [InlineData(StatementKind.RtmInitial, "2026-12-21", "2027-05-13")]
    [InlineData(StatementKind.RtmFinal, "2027-02-09", "2027-05-13")]
    [InlineData(StatementKind.RtmTrueUp, "2027-06-14", "2027-06-28")]
    public void Dispute_deadline_counts_Business_Days_from_the_issue_or_back_from_the_True_Up(StatementKind kind, string issued, string expected) =>
        Assert.Equal(OperatingDay.Parse(expected).Date, Of("2026-12-16").DisputeBy(kind, OperatingDay.Parse(issued).Date));

    [Theory]
    [InlineData("2026-12-21", "2026-12-23")]
    [InlineData("2026-12-22", "2026-12-28")]
    [InlineData("2026-11-24", "2026-11-30")]
    [InlineData("2026-12-23", "2026-12-28")]
    [InlineData("2026-11-09", "2026-11-12")]
    public void Invoice_is_due_on_the_second_day_that_the_banks_are_open_or_the_next_on_which_the_market_is_too(string dated, string expected) =>
        Assert.Equal(OperatingDay.Parse(expected).Date, Of(dated).InvoiceDue);

    [Fact]
    public void A_later_version_never_shortens_the_time_that_an_earlier_one_gave() =>
        Assert.Equal(new LocalDate(2027, 5, 14), Of("2026-12-16").DisputeBy(StatementKind.RtmFinal, new(2027, 2, 9), stated: new(2027, 5, 14)));

    private static SettlementCalendar Of(string day) => new(new Rulebook().For(OperatingDay.Parse(day)));
}
