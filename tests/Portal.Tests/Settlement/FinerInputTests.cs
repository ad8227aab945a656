using System.Text;
using Portal.Formats;
using Portal.Market.Settlement;

namespace Portal.Tests.Settlement;

/// <summary>Rows are "Determinant,QSE,Resource,Settlement Point,Run,Value", in the first interval of hour 12.</summary>
public sealed class FinerInputTests
{
    private const string NodePrice = "RTSPP,,,RN,,40";

    [Theory]
    [InlineData("RTMG,Q,GT,RN,,10", -400, Caveat.NoMeterPrice)]
    [InlineData("RTMG,Q,GT,RN,,10;RTRMPR,,,RN,,41", -410, Caveat.None)]
    [InlineData("RTMG,Q,GT,RN,,10;RTRMPR,,,RN,,41;RTRMPR,,,GT,,42", -420, Caveat.None)]
    [InlineData("RTMG,Q,GT,RN,,10;RESREV,Q,GT,RN,,455", -455, Caveat.None)]
    [InlineData("RTMG,Q,ESR,RN,,-10", 400, Caveat.NoChargingMeter | Caveat.NoStoragePrice)]
    [InlineData("RTMG,Q,ESR,RN,,-10;RTRMPRESR,,,RN,,38", 380, Caveat.NoChargingMeter)]
    [InlineData("RTMG,Q,ESR,RN,,-10;MEBL,Q,ESR,RN,,-9;RTRMPRESR,,,RN,,38", 342, Caveat.None)]
    [InlineData("RTMG,Q,ESR,RN,,-10;MEBR,Q,ESR,RN,,-10", 400, Caveat.NoStoragePrice)]
    [InlineData("RTMG,Q,ESR,RN,,-10;WSLAMTTOT,Q,ESR,RN,,-333", 333, Caveat.None)]
    [InlineData("RTAML,Q,,RN,,10", 400, Caveat.NoWeightedPrice)]
    [InlineData("NMSAMTTOT,Q,,RN,,900", -900, Caveat.None)]
    [InlineData("NMSAMTTOT,Q,,RN,,900;GSPLITPER,Q,GT,RN,,0.4", -360, Caveat.None)]
    [InlineData("NMSAMTTOT,Q,,RN,,900;RTMG,Q,GT,RN,,0;RTMG,Q,ST,RN,,0", -900, Caveat.NoSiteTelemetry)]
    [InlineData("MEB,Q,MAIN,RN,,2;MEB,Q,AUX,RN,,-2.001;RTMG,Q,GT,RN,,2", 0, Caveat.NoSiteTelemetry)]
    [InlineData("HBIMBAL,Q,,RN,,5", -200, Caveat.None)]
    [InlineData("RTEIQ,Q,,RN,,5;RTMG,Q,GT,RN,,10", -200, Caveat.None)]
    public void Energy_is_settled_on_the_finest_input_given_and_says_what_stood_in(string rows, decimal expected, Caveat caveats)
    {
        var amount = Line("RTEIAMT", $"{NodePrice};{rows}");

        Assert.Equal((expected, caveats), (amount.Value, amount.Caveats));
    }

    [Theory]
    [InlineData("GSPLITPER,Q,GT,RN,,0.4", "NMSAMTTOT")]
    [InlineData("RTMG,Q,GT,RN,,10;RTRMPR,,,RN,,", "RTRMPR")]
    [InlineData("RTAML,Q,,RN,,10;RTSPPEW,,,RN,,", "RTSPPEW")]
    public void Nothing_stands_in_for_a_finer_input_that_is_needed_or_said_to_be_unknown(string rows, string missing) =>
        Assert.Equal(missing, Assert.Single(Line("RTEIAMT", $"{NodePrice};{rows}").Gaps).Determinant.Code);

    [Theory]
    [InlineData("RTMCPCRU,,,,,70", -525, Caveat.NoResourceMcpc)]
    [InlineData("RTMCPCRUR,Q,GT,,,200", -1500, Caveat.None)]
    public void An_award_is_paid_the_Resources_price_or_else_the_markets(string price, decimal expected, Caveat caveats)
    {
        var amount = Line("RTRUIMBAMT", $"RTRUAWD,Q,GT,,,30;{price}");

        Assert.Equal((expected, caveats), (amount.Value, amount.Caveats));
    }

    [Fact]
    public void One_QSEs_caveat_does_not_reach_anothers_allocation() =>
        Assert.Equal(Caveat.None, Line("LARTRUAMT", "RTRUAWD,OTHER,GT,,,30;RTMCPCRU,,,,,70;RTAML,Q,,LZ,,5").Caveats);

    [Theory]
    [InlineData(-250, 0.01, 249.99)]
    [InlineData(-252, 1, 251)]
    [InlineData(-300, 1, 251)]
    public void The_price_floor_applies_after_the_adder(decimal lmp, decimal adder, decimal expected) =>
        Assert.Equal(expected, Line("RTEIAMT", $"RTQQEP,Q,,HB,,4;TLMP,,,,1,900;RTLMP,,,HB,1,{lmp};RTRDPA,,,,1,{adder}").Value);

    [Fact]
    public void An_adder_is_never_added_to_a_price_that_is_given() =>
        Assert.Equal(-40, Line("RTEIAMT", $"{NodePrice};RTQQEP,Q,,RN,,4;RTRDP,,,,,5").Value);

    [Fact]
    public void A_QSE_that_nets_below_zero_has_no_share_and_takes_nothing_from_the_total()
    {
        var settlement = Settle("RTAML,Q,,LZ,,30;RTAML,Q,,LZ2,,-10;RTAML,R,,LZ,,60;RTAML,S,,LZ,,-0.001");

        Assert.Equal([0.25m, 0.75m, 0], settlement.Explain(Determinant.Get("LRS")).Select(share => share.Value));
    }

    // The figures of examples 1 to 3 in ERCOT's course LSE 201: 100 MW of load, unhedged, bought in the DAM, and bought by a
    // trade at the Hub.
    [Theory]
    [InlineData("RTQQEP,Q,,HB_WEST,,0", 4000)]
    [InlineData("DAEP,Q,,LZ_WEST,,100", 0)]
    [InlineData("RTQQEP,Q,,HB_WEST,,100", 500)]
    public void An_hour_of_load_costs_what_ERCOTs_course_says(string hedge, decimal ofHour) =>
        Assert.Equal(ofHour / 4, Line("RTEIAMT", $"RTAML,Q,,LZ_WEST,,25;RTSPP,,,LZ_WEST,,40;RTSPP,,,HB_WEST,,35;{hedge}").Value);

    private static Amount Line(string charge, string rows) => Assert.Single(
        Settle(rows).Amounts, amount => amount.Charge.Code == charge && amount.Place.Qse == new QseCode("Q") && amount.Place.Interval == 1);

    private static ShadowSettlement Settle(string rows)
    {
        var lines =
            from row in rows.Split(';')
            let hasInterval = Determinant.Get(row.Split(',')[0]).Per.HasFlag(Per.Interval)
            select $"12/10/2026,12,{(hasInterval ? "1" : "")},{row}";
        var text = string.Join(
            '\n', lines.Prepend("Operating Day,Hour Ending,Interval,Determinant,QSE,Resource,Settlement Point,Run,Value"));
        var contents = DeterminantsFile.Read(new SourceFile("given.csv", Encoding.UTF8.GetBytes(text)));

        Assert.Empty(contents.Findings);
        var (day, values) = Assert.Single(contents.Days);
        return new ShadowSettlement(new Rulebook(Profile.Adopted).For(day), values);
    }
}
