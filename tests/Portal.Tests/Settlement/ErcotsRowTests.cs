using System.Text;
using Portal.Formats;
using Portal.Market.Settlement;

namespace Portal.Tests.Settlement;

/// <summary>
/// RUC, FFSS and a suspension from rows as the Protocols write them. A row here is its hour, interval, name, QSE,
/// Resource, point, run and value.
/// </summary>
public sealed class ErcotsRowTests
{
    private static readonly string[] Committed =
    [
        "12,,RUCCOMMIT,Q,GT,RN,1,1", "12,,RUCSUFLAG,Q,GT,,,1", ",,RCGSC,Q,GT,,,5000", "12,,RCGMEC,Q,GT,,,40",
        .. Each("LSL,Q,GT,,,100", "MEO,Q,GT,,,30", "RTEOCOST,Q,GT,,,45", "RTMG,Q,GT,RN,,25", "RTSPP,,,RN,,20"),
    ];

    private static readonly string[] Standby = ["12,,FFSSACAP,Q,GT,,,100", "12,,FFSSTCAP,Q,GT,,,100", "12,,FFSSHREAF,Q,GT,,,1"];

    [Theory]
    [InlineData(-6_000)]
    [InlineData(-5_700, "12,1,VSSVARAMT,Q,GT,,,-100", "12,2,EMREAMT,Q,GT,,,-200")]
    [InlineData(-3_000, ",,AGRTOT,Q,GT,,,10", "12,,AGRMAXON,Q,GT,,,4")]
    [InlineData(-6_000, ",,RUCAFP,Q,GT,,,4", "12,,RUCFIPX,Q,GT,,,4", "12,,RUCHEATRATE,Q,GT,,,10")]
    [InlineData(-8_000, ",,RUCAFP,Q,GT,,,5", "12,,RUCFIPX,Q,GT,,,4", "12,,RUCHEATRATE,Q,GT,,,10")]
    [InlineData(-8_950, ",,RUCAFP,Q,GT,,,5", "12,,RUCFIPX,Q,GT,,,4", "12,,RUCHEATRATE,Q,GT,,,10",
        ",,RUCSUFUEL,Q,GT,,,900", ",,RUCEXFUEL,Q,GT,,,50")]
    public void Make_whole_is_worked_from_generic_costs_and_rows_by_interval(int paid, params string[] more) =>
        Assert.Equal([paid], Amounts("RUCMWAMT", [.. Committed, .. more]));

    [Fact]
    public void A_fuel_dispute_with_a_start_and_no_startup_fuel_says_so()
    {
        var settlement = Settle([.. Committed, ",,RUCAFP,Q,GT,,,5", "12,,RUCFIPX,Q,GT,,,4", "12,,RUCHEATRATE,Q,GT,,,10"]);

        Assert.Equal(Caveat.NoStartupFuel, settlement.Amounts.Single(line => line.Charge.Code == "RUCMWAMT").Caveats);
    }

    [Theory]
    [InlineData(Profile.Adopted, Edition.Second, "$/MW per hour")]
    [InlineData(Profile.Adopted, Edition.First, "$ per hour")]
    [InlineData(Profile.Proposed, Edition.Second, "$ per hour")]
    public void The_standby_price_is_explained_in_the_unit_that_it_was_taken_in(Profile profile, int edition, string unit)
    {
        var settlement = Settle([.. Standby, "12,,FFSSPR,Q,GT,,,4", $",,EDITION,,,,,{edition}"], profile);

        Assert.Equal(unit, Assert.Single(settlement.Explain(Determinant.Get("FFSSPR"))).Unit);
    }

    [Fact]
    public void An_hourly_value_that_differs_between_its_intervals_is_refused() =>
        Assert.Contains(Read(["12,1,LSL,Q,GT,,,100", "12,2,LSL,Q,GT,,,90"]).Findings, finding => finding.IsError);

    [Fact]
    public void Totals_with_no_committed_hour_are_told_which_row_they_need()
    {
        var settlement = Settle([",,RUCG,Q,GT,,,10000", ",,RUCHR,Q,GT,,,1"]);

        Assert.Empty(settlement.Amounts);
        Assert.Equal(2, settlement.Unused().Count(sentence => sentence.Contains("add a RUCCOMMIT row")));
    }

    [Theory]
    [InlineData(Profile.Adopted)]
    [InlineData(Profile.Proposed)]
    public void One_qse_is_charged_from_the_markets_totals_alone(Profile profile)
    {
        string[] rows =
        [
            "12,,RUCMWAMTRUCTOT,,,,1,-8000", "12,,RUCMWAMTTOT,,,,,-8000", "12,,RUCCAPTOT,,,,1,400", "12,,RUCDRRSAMTRUCTOT,,,,1,0",
            .. Each("RUCSFADJ,Q,,,1,20", "RUCSFTOT,,,,1,50", "RUCCSAMTTOT,,,,,500", "RUCDRRSAMTTOT,,,,,0", "LRS,Q,,,,0.1"),
        ];

        // The cap, 2 × 20 × 8,000 / 400 / 4; then a tenth of 8,000 / 4 - 500.
        Assert.Equal([200], Amounts("RUCCSAMT", rows, profile, new QseCode("Q")));
        Assert.Equal([150], Amounts("LARUCAMT", rows, profile, new QseCode("Q")));
    }

    [Fact]
    public void Short_charges_that_are_given_come_off_the_uplift() => Assert.Equal(
        [1_200, 400],
        Amounts("LARUCAMT", ["12,,RUCMWAMTTOT,,,,,-8000", .. Each("RUCCSAMT,Q,,,1,400", "LRS,Q,,,,0.75", "LRS,R,,,,0.25")]));

    [Theory]
    [InlineData(Profile.Adopted, -400, "12,,FFSSPR,Q,GT,,,4")]
    [InlineData(Profile.Proposed, -4, "12,,FFSSPR,Q,GT,,,4")]
    [InlineData(Profile.Adopted, -4, "12,,FFSSPR,Q,GT,,,4", ",,EDITION,,,,,1")]
    [InlineData(Profile.Proposed, -300, "12,,FFSSAWARD,Q,GT,,,400", "12,,FFSSDRP,Q,GT,,,0.25")]
    [InlineData(Profile.Adopted, -400, ",,FFSSAWARD,Q,GT,,,1161200", ",,FFSSHOURS,Q,GT,,,2903", "12,,FFSSHOUR,Q,GT,,,612")]
    public void The_standby_price_is_per_mw_only_in_todays_text(Profile profile, int paid, params string[] more) =>
        Assert.Equal([paid], Amounts("FFSSAMT", [.. Standby, .. more], profile));

    [Theory]
    [InlineData("11/15/2026", -280)]
    [InlineData("11/16/2026", null)]
    public void Hourly_availability_makes_the_rolling_factor_only_when_it_is_the_whole_window(string day, int? paid)
    {
        string[] rows =
        [
            "1,,FFSSAFLAG,Q,GT,,,1", "1,,HSL,Q,GT,,,50", "1,,FFSSACAP,Q,GT,,,100",
            "2,,FFSEDFLAG,Q,GT,,,1", "2,,HSL,Q,GT,,,120", "2,,FFSSACAP,Q,GT,,,100", "2,,FFSSTCAP,Q,GT,,,100", "2,,FFSSPR,Q,GT,,,4",
        ];

        // 150 of 200 MWh: 400 × (1 - 2 × (0.9 - 0.75)).
        Assert.Equal(paid, Settle(rows, day: day)
            .Amounts.Single(line => line.Charge.Code == "FFSSAMT" && line.Place.Hour == new Hour(2)).Value);
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(-1_500, -300, ",,MSOILFLAG,Q,A,,,1")]
    [InlineData(-700, -700, ",,MSAVGFP,,,,,7")]
    public void With_both_fuel_prices_a_file_of_several_resources_says_which_starts_on_oil(int? first, int? second, params string[] more)
    {
        string[] burning = ["12,1,MSGEN,Q,{0},,,10", "12,1,PAHR,Q,{0},,,10", ",,PFA,Q,{0},,,0", ",,STOM,Q,{0},,,0"];
        var units = "AB".SelectMany(unit => burning.Select(row => string.Format(row, unit)));

        Assert.Equal(
            [first, second],
            Settle([",,MSAVGFOP,,,,,15", ",,MSAVGFIP,,,,,3", .. units, .. more]).Amounts
                .Where(line => line.Charge.Code == "MSMWAMT").Select(line => line.Value));
    }

    [Theory]
    [InlineData(160)]
    [InlineData(250, ",,MSSUCTOT,,,,,400", ",,AMRTSLRS,Q,,,,0.2")]
    public void A_suspensions_other_payments_are_shared_too_and_resettled_on_the_days_own_load(int charged, params string[] more)
    {
        string[] rows = [",,MSMWAMTTOT,,,,,-1000", ",,MSBLTRAMTTOT,,,,,-300", "1,,BSSAMTTOT,,,,,-150",
            "2,,BSSAMTTOT,,,,,-150", ",,RTMSLRS,Q,,,,0.1"];

        // A tenth of 1,600; or a tenth of 400 + 300, and a fifth of the other 900.
        Assert.Equal([charged], Amounts("LARTMSAMT", [.. rows, .. more]));
    }

    private static IEnumerable<string> Each(params string[] rows) =>
        from row in rows from interval in Enumerable.Range(1, 4) select $"12,{interval},{row}";

    private static IEnumerable<decimal?> Amounts(string code, string[] rows, Profile profile = Profile.Adopted, QseCode? viewOf = null) =>
        Settle(rows, profile, viewOf).Amounts.Where(amount => amount.Charge.Code == code).Select(amount => amount.Value).Distinct();

    private static ShadowSettlement Settle(
        string[] rows, Profile profile = Profile.Adopted, QseCode? viewOf = null, string day = "12/10/2026")
    {
        var contents = Read(rows, day);
        Assert.DoesNotContain(contents.Findings, finding => finding.IsError);
        return new ShadowSettlement(new Rulebook(profile).For(contents.Days[0].Day), contents.Days[0].Values, viewOf);
    }

    private static DeterminantsContents Read(string[] rows, string day = "12/10/2026")
    {
        string[] lines = ["Operating Day,Hour Ending,Interval,Determinant,QSE,Resource,Settlement Point,Run,Value",
            .. rows.Select(row => $"{day},{row}")];
        return DeterminantsFile.Read(new SourceFile("given.csv", Encoding.UTF8.GetBytes(string.Join('\n', lines))));
    }
}
