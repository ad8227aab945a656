using Portal.Formats.Spellings;

namespace Portal.Tests.Files;

public sealed class SpellingTests
{
    private static readonly OperatingDay LongDay = new(2026, 11, 1);

    [Theory]
    [InlineData(".88", "0.88")]
    [InlineData("-.1", "-0.1")]
    [InlineData("+5", "5")]
    [InlineData("1,800", "1800")]
    [InlineData("1.800", "1.8")]
    [InlineData("$1,800.50", "1800.5")]
    [InlineData("-$12.50", "-12.5")]
    [InlineData("($12.50)", "-12.5")]
    [InlineData("12.50-", "-12.5")]
    [InlineData("\u221212.5", "-12.5")]
    [InlineData("1\u00A0800,5", "1800.5")]
    [InlineData("1.800,5", "1800.5")]
    [InlineData("170,5", "170.5")]
    [InlineData("1.5E+02", "150")]
    [InlineData("170.49999999999997", "170.5")]
    [InlineData("5.55E-17", "0")]
    [InlineData("149.999999", "149.999999")]
    public void A_number_is_read_as_it_was_meant(string text, string expected) =>
        Assert.Equal(decimal.Parse(expected), new NumberSpelling([text], isAmerican: true).Read(text).Number);

    [Theory]
    [InlineData("n/a")]
    [InlineData("NaN")]
    [InlineData("1,2,3")]
    [InlineData("12 5")]
    [InlineData("1.2.3")]
    [InlineData("1e400")]
    [InlineData("(-5)")]
    public void What_is_no_number_stays_text(string text) => Assert.Equal(text, new NumberSpelling([text], isAmerican: true).Read(text).Text);

    [Theory]
    [InlineData("12,5", 1800.0)]
    [InlineData("12.5", 1.8)]
    [InlineData("12", null)]
    public void A_number_that_reads_two_ways_follows_the_rest_of_its_file(string other, double? expected) =>
        Assert.Equal((decimal?)expected, new NumberSpelling(["1.800", other], isAmerican: false).Read("1.800").Number);

    [Theory]
    [InlineData("12/16/2026")]
    [InlineData("12/16/26")]
    [InlineData("16/12/2026")]
    [InlineData("16.12.2026")]
    [InlineData("2026-12-16")]
    [InlineData("20261216")]
    [InlineData("16-DEC-26")]
    [InlineData("December 16, 2026")]
    [InlineData("2026-12-16T00:00:00")]
    [InlineData("12/16/2026 12:00:00 AM")]
    [InlineData("46372")]
    public void A_date_is_read_in_its_usual_spellings(string text) => Assert.Equal(new OperatingDay(2026, 12, 16), new DateSpelling([text], isAmerican: true).Read(text).Day);

    [Theory]
    [InlineData(true, "2027-01-02")]
    [InlineData(false, null)]
    [InlineData(true, "2027-02-01", "31/01/2027")]
    [InlineData(false, "2027-01-02", "12/31/2026")]
    [InlineData(true, null, "31/01/2027", "12/31/2026")]
    public void A_date_that_reads_two_ways_follows_the_rest_of_its_file(bool isAmerican, string? expected, params string[] others)
    {
        var (day, fault) = new DateSpelling(["01/02/2027", .. others], isAmerican).Read("01/02/2027");

        Assert.Equal((expected, expected is null), (day?.ToString(), fault is not null));
    }

    [Theory]
    [InlineData("01", "", "1")]
    [InlineData("1:00", "N", "1")]
    [InlineData("24:00:00", "false", "24")]
    [InlineData("HE 07", "", "7")]
    [InlineData("7E+00", "", "7")]
    [InlineData("1:00 PM", "", "13")]
    [InlineData("02:00", "Y", "2R")]
    [InlineData("2", "true", "2R")]
    [InlineData("02:00 DST", "", "2R")]
    [InlineData("2r", "", "2R")]
    [InlineData("0", "", null)]
    [InlineData("1:30", "", null)]
    [InlineData("12:00 AM", "", null)]
    [InlineData("3", "Y", null)]
    [InlineData("2", "maybe", null)]
    public void An_hour_is_read_or_refused(string text, string flag, string? expected)
    {
        var (hour, fault) = new HourSpelling(new HashSet<OperatingDay>(), isErcots: false).Read(text, flag, LongDay);

        Assert.Equal((expected, expected is null), (hour?.ToString(), fault is not null));
    }

    [Fact]
    public void Hour_25_is_the_repeated_hour_only_in_a_file_that_ERCOT_published()
    {
        HashSet<OperatingDay> numbered = [LongDay];

        Assert.Equal(Hour.Repeated, new HourSpelling(numbered, isErcots: true).Read("25", "", LongDay).Hour);
        Assert.Contains("could be its hour 3 or its hour 25", new HourSpelling(numbered, isErcots: false).Read("25", "", LongDay).Fault.Message);
        Assert.Null(new HourSpelling(numbered, isErcots: true).Read("25", "", LongDay.Next).Hour);
    }
}
