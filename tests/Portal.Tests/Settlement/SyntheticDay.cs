using Portal.Market.Settlement;

namespace Portal.Tests.Settlement;

/// <summary>A seeded market in which every family of charges arises. The benchmark settles it too.</summary>
internal sealed class SyntheticDay
{
    private const string Zone = "LZ_NORTH";

    private static readonly string[] CoOptimised = ["RU", "RD", "RR", "NS", "ECR"];

    private readonly List<Given> values = [];
    private readonly Random random;
    private readonly double zeros;

    private SyntheticDay(int seed, double zeros) => (random, this.zeros) = (new Random(seed), zeros);

    /// <param name="day">Any day under RTC+B.</param>
    /// <param name="qses">Each has load and obligations, and every third a Resource.</param>
    /// <param name="seed">Picks the numbers.</param>
    /// <param name="zeros">The share of quantities and prices that are zero.</param>
    public static List<Given> Of(OperatingDay day, int qses, int seed, double zeros = 0)
    {
        var market = new SyntheticDay(seed, zeros);
        QseCode[] codes = [.. Enumerable.Range(0, qses).Select(number => new QseCode($"Q{number:0000}X"))];
        foreach (var hour in day.Hours)
        {
            var first = market.values.Count;
            market.AddPrices(new Place(hour, Point: Zone));
            foreach (var (number, qse) in codes.Index())
            {
                market.AddLoad(new Place(hour, Qse: qse, Point: Zone));
                if (number % 3 == 0)
                    market.AddResource(new Place(hour, Qse: qse, Resource: $"{qse}_GT1", Point: $"{qse}_RN"), isRucCommitted: number % 30 == 0);
            }

            market.AddObligations(hour, codes, market.values[first..]);
        }

        return [.. market.values.DistinctBy(given => (given.Determinant, given.Place))];
    }

    private static bool IsRucHour(Place at) => at.Hour?.Ending is 18 or 19;

    private void AddPrices(Place at)
    {
        Add(at, 80, "DASPP", "RTSPP", "MCPCRU", "MCPCRD", "MCPCRRGEN", "MCPCRRLUFR", "MCPCNS", "MCPCECR", "MCPCDRR");
        Add(at, 30, [.. CoOptimised.Select(service => $"RTMCPC{service}")]);
        Add(at with { Point = "HB_WEST" }, 80, "DASPP", "RTSPP");
    }

    private void AddLoad(Place at)
    {
        // Shares of load are undefined in a market with none, which is missing data and not a zero divisor.
        foreach (var place in Places(Determinant.Get("RTAML"), at))
            values.Add(new Given(Determinant.Get("RTAML"), place, random.Next(1, 50_000) / 1000m));
        Add(at, 150, "DAEP");
        Add(at with { Point = $"HB_WEST>{Zone}" }, 10, "RTOBL");
        Add(at, 2, "DASARUQ", "DASADRRQ", "RUTP", "DARUOAWD");
    }

    /// <summary>Final obligations add up to what was awarded and self-arranged (4.2.1.2).</summary>
    private void AddObligations(Hour hour, QseCode[] qses, List<Given> ofHour)
    {
        foreach (var service in CoOptimised.Append("DRR"))
        {
            string[] held = service == "RR" ? ["PCRRRGEN", "PCRRRLUFR"] : [$"PC{service}R", $"DASA{service}Q", $"DA{service}OAWD"];
            var left = ofHour.Where(given => held.Contains(given.Determinant.Code)).Sum(given => given.Value ?? 0);
            foreach (var (index, qse) in qses.Index())
            {
                var owed = index == qses.Length - 1 ? left : Math.Round(left / (qses.Length - index) * random.Next(1, 200) / 100, 5);
                values.Add(new Given(Determinant.Get($"DA{service}O"), new Place(hour, Qse: qse), owed));
                left -= owed;
            }
        }
    }

    private void AddResource(Place at, bool isRucCommitted)
    {
        Add(at, 80, "DASPP", "RTSPP");
        Add(at, 30, "RTMG", "PCRUR", "PCRDR", "PCRRRGEN", "PCRRRLUFR", "PCNSR", "PCECRR", "PCDRRR", "TELDRRR", "RTRUAWD");
        Add(at, 120, "DAESR");
        if (at.Hour?.Ending is >= 7 and <= 10)
        {
            Add(at, 90, "DAMEO", "DAMECAP", "DALSL", "DAAIEC");
            Add(at, 90_000, "DASUO", "DASUCAP");
        }

        if (!IsRucHour(at))
            return;
        foreach (var run in Enumerable.Range(1, 2))
        {
            Add(at with { Run = run }, 30, "DRRCOPSNAP");
            if (isRucCommitted)
                AddRucCommitment(at with { Resource = $"{at.Qse}_ST{run}", Run = run });
        }
    }

    /// <summary>The first run's unit is dear to start, and is made whole. The second's is at times cheap enough for a clawback.</summary>
    private void AddRucCommitment(Place at)
    {
        foreach (var flag in new[] { Determinant.Get("RUCCOMMIT"), Determinant.Get("RUCSUFLAG") })
            values.Add(new Given(flag, at.Only(flag.Per), 1));
        Add(at, at.Run == 1 ? 90_000 : 4000, "SUO", "SUCAP");
        Add(at, 40, "MEO", "MECAP", "RUCLSL", "RTEOCOST", "RTMG");
        Add(at, 4000, "RUCHSL");
    }

    private void Add(Place at, int most, params string[] codes)
    {
        foreach (var determinant in codes.Select(Determinant.Get))
        {
            foreach (var place in Places(determinant, at))
                values.Add(new Given(determinant, place, random.NextDouble() < zeros ? 0 : random.Next(1, most * 100) / 100m));
        }
    }

    private static IEnumerable<Place> Places(Determinant determinant, Place at) =>
        Enumerable.Range(1, determinant.Per.HasFlag(Per.Interval) ? Place.IntervalsAnHour : 1).Select(interval => (at with { Interval = interval }).Only(determinant.Per));
}
