using System.Xml;
using System.Xml.Schema;
using Portal.Formats;
using Portal.Formats.Xml.BidSets;
using Portal.Market.Offers;
using Portal.Market.Plans;

namespace Portal.Benchmarks;

/// <summary>The baseline only checks the file against ERCOT's schemas. The portal builds its items and applies every market rule.</summary>
internal sealed class XmlBenchmark : Benchmark
{
    private const string Schema = "schema";
    private const int WarmUps = 30;
    private const int Repeats = 50;

    private static readonly OperatingDay Day = new(2026, 12, 16);
    private static readonly QseCode Owner = new("QBIG");
    private static readonly TimeSpan Cap = TimeSpan.FromMinutes(2);

    public override string Name => "xml";

    public override string Title => $"Read and fully validate a 3 MB BidSet {Repeats} times, beside .NET's schema-only validation of the same file.";

    protected override string ErcotFolder => "schemas/ews";

    public override async Task<IReadOnlyList<Figure>> Run()
    {
        var figures = new List<Figure>();
        foreach (var product in (Product[])[EnergyOffer.Product, Cop.Product])
        {
            var (portal, baseline) = (await Trial.Run(this, $"{product.Code}/portal", Cap), await Trial.Run(this, $"{product.Code}/{Schema}", Cap));
            figures.Add(portal.CpuBeside(baseline, $"{product.Title}: CPU time") with { AtMost = 1.5 });
            figures.Add(portal.WallBeside(baseline, $"{product.Title}: wall time"));
            figures.Add(portal.PeakBeside(baseline, $"{product.Title}: peak memory"));
        }

        return figures;
    }

    public override Func<string> Prepare(string side)
    {
        if (side.Split('/') is not [var code, var who] || Products.Find(code) is not { } product)
            return base.Prepare(side);

        var resources = Enumerable.Range(1, 300).Select(Turbine).ToList();
        var file = new BidSetWriter(Dialect.Ercot).Files(resources.Select(resource => WholeDay(product, resource)))[0];
        var standing = new Snapshot(product == Cop.Product ? [] : resources.Select(resource => WholeDay(Cop.Product, resource)));
        var market = new MarketState(new Rulebook(), new Registry([new Qse(Owner)], resources), standing, Day.Previous.At(new LocalTime(8, 0)));
        var schemas = who == Schema ? Schemas() : null;
        string Once() => $"{file.Content.Length:N0} bytes, {(schemas is null ? Judge(file, market) : Validate(file, schemas))}";

        // Both sides are measured as a running server would be, with their code compiled.
        for (var round = 0; round < WarmUps; round++)
            Once();
        return () => Enumerable.Range(0, Repeats).Select(_ => Once()).ToList()[^1];
    }

    private static string Judge(SourceFile file, MarketState market)
    {
        var verdicts = Validator.Check(BidSetReader.Read(file, Owner).Items, market);
        return verdicts.SelectMany(verdict => verdict.Findings).FirstOrDefault(finding => finding.IsError) is { } error
            ? throw new BenchmarkException($"The BidSet is meant to be accepted: {error.Message}")
            : $"{verdicts.Count} items accepted";
    }

    private static string Validate(SourceFile file, XmlSchemaSet schemas)
    {
        var settings = new XmlReaderSettings { ValidationType = ValidationType.Schema, Schemas = schemas, IgnoreWhitespace = true };
        using var reader = XmlReader.Create(new MemoryStream(file.Content), settings);
        reader.MoveToContent();
        while (reader.Read())
        {
            // Reading is what validates, and a fault throws.
        }

        return "valid";
    }

    private XmlSchemaSet Schemas()
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (var file in ErcotFiles().Where(file => file.Name is "ErcotTransactions.xsd" or "ErcotTransactionTypes.xsd" or "ErcotCommonTypes.xsd"))
        {
            using var reader = XmlReader.Create(new MemoryStream(file.Content));
            schemas.Add(null, reader);
        }

        schemas.Compile();
        return schemas;
    }

    private static Resource Turbine(int number) => new(Owner, $"GT{number}", ResourceType.SCGT90)
    {
        MaxMw = 300,
        MinMw = 0,
        Qualified = Enum.GetValues<Qualification>().ToDictionary(service => service, _ => (decimal?)null),
    };

    /// <summary>No two hours are alike, so each is a period of its own.</summary>
    private static Item WholeDay(Product product, Resource resource) => new(new ItemId(product, Owner, resource.Name, Day),
    [
        .. Day.Hours.Select(hour => product == Cop.Product
            ? product.Row(
                hour,
                [
                    (Cop.Status, "ON"), (Cop.Hsl, 200.5m + hour.Ending), (Cop.Lsl, 20m), (Cop.Hel, 250m), (Cop.Lel, 10m),
                    (Cop.Services[Qualification.RegUp], hour.Ending / 10m), (Cop.Services[Qualification.RegDown], 5m), (Cop.Services[Qualification.RrsPfr], 5m),
                    (Cop.Services[Qualification.NonSpin], 5m), (Cop.Services[Qualification.Ecrs], 5m),
                ])
            : EnergyOffer.Curve.Write(product.Row(hour), [.. Enumerable.Range(1, 10).Select(point => new CurvePoint(20 * point, 20.25m + point + hour.Ending))])),
    ]);
}
