using Portal.Market.Plans;
using Portal.Market.Settlement.Ruc;

namespace Portal.Market.Ruc;

/// <summary>An instruction is its terms: one that staff correct is another, to be acknowledged again.</summary>
public sealed record InstructionId(QseCode Qse, string Resource, OperatingDay Day, int Run, RucInstructionKind Kind, Hour First, Hour Last)
{
    public string Title => Kind == RucInstructionKind.Commitment ? "RUC commitment" : "DRRS deployment";

    public string Hours => First == Last ? $"hour ending {First}" : $"hours ending {First}-{Last}";

    public Instant Ends => Day.StartOf(Last) + Duration.FromHours(1);
}

/// <summary>Contiguous hours for which one run committed a Resource or deployed its DRRS, and how far its COP follows.</summary>
public sealed record IssuedInstruction(InstructionId Id, IReadOnlyList<Hour> Hours)
{
    public const string OnRuc = "ONRUC";
    public const string OnOptOut = "ONOPTOUT";

    /// <summary>The status of deployed DRRS (8.1.1.4.5(3)(a)), and of an ESR, which has no ONRUC.</summary>
    public const string OnLine = "ON";

    /// <summary>The most DRRS that the snapshot shows in these hours. All of it is deployed (6.5.7.6.2.5(2)).</summary>
    public decimal? Drrs { get; init; }

    /// <summary>When the first hour of its block closes. Null for what is not settled as a commitment, and so cannot be bought back.</summary>
    public Instant? BuyBackCloses { get; init; }

    /// <summary>What the COP should show.</summary>
    public string Status { get; init; } = OnLine;

    /// <summary>The hours in which the COP does not show it.</summary>
    public IReadOnlyList<Hour> Unshown { get; init; } = [];

    /// <summary>The statuses that the QSE may still choose, and that would change its COP.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsBoughtBack => Status == OnOptOut;

    /// <summary>One QSE's, or with none everyone's. They are read as settlement reads them.</summary>
    public static IReadOnlyList<IssuedInstruction> On(OperatingDay day, MarketState market, QseCode? qse = null) =>
        [.. InstructedStretch.On(day, market, qse).Select(stretch => stretch.Describe()).OrderBy(each => each.Id.First).ThenBy(each => each.Id.Resource, StringComparer.Ordinal)];

    /// <summary>The COPs that put a status in every open hour of the instruction's block.</summary>
    public static IReadOnlyList<SentItem> Showing(InstructionId id, string status, MarketState market) => Find(id, market).Showing(status);

    public static IssuedInstruction Of(InstructionId id, MarketState market) => Find(id, market).Describe();

    private static InstructedStretch Find(InstructionId id, MarketState market) => InstructedStretch.On(id.Day, market, id.Qse).FirstOrDefault(stretch => stretch.Id == id)
        ?? throw new RefusedException($"{id.Resource} has no {id.Title} for {id.Hours} on {id.Day}. Market staff may have changed it.");

    private sealed class InstructedStretch(RucPlant plant, List<RucInstruction> hours)
    {
        private readonly RucInstruction first = hours[0];

        // A buy-back is of the whole block, so a commitment is answered together with those that adjoin it.
        private readonly List<RucInstruction> block = hours[0].IsDeployment ? hours : plant.BlockAround(hours[0].At);

        public InstructionId Id => new(
            first.Resource.Qse,
            first.Resource.Name,
            first.At.Day,
            first.Run,
            first.IsDeployment ? RucInstructionKind.DrrsDeployment : RucInstructionKind.Commitment,
            first.At.Hour,
            hours[^1].At.Hour);

        private bool IsCommitment => first is { IsDeployment: false, Resource.Kind: ResourceKind.Generation };

        private string Wanted => !IsCommitment ? OnLine : plant.IsBoughtBack(first.At) ? OnOptOut : OnRuc;

        private string[] Allowed => IsCommitment && IsOpen(block[0]) ? [OnRuc, OnOptOut] : [Wanted];

        public static IEnumerable<InstructedStretch> On(OperatingDay day, MarketState market, QseCode? qse) =>
            from plant in RucPlant.Instructed(day, market, new RucSnapshots(market), qse)
            from alike in MarketHour.Of(day).Select(plant.Instruction).OfType<RucInstruction>().GroupBy(each => (each.Resource.Name, each.Run, each.IsDeployment))
            from contiguous in alike.Index().GroupBy(each => day.IndexOf(each.Item.At.Hour) - each.Index, each => each.Item)
            select new InstructedStretch(plant, [.. contiguous]);

        public IssuedInstruction Describe() => new(Id, [.. hours.Select(each => each.At.Hour)])
        {
            Drrs = first.IsDeployment ? hours.Max(each => RucPlant.Plan((each.Snapshot ?? plant.Market).Book, each.Resource, each.At)?[Qualification.Drrs]) : null,
            BuyBackCloses = IsCommitment ? Closes(block[0]) : null,
            Status = Wanted,
            Unshown = [.. hours.Where(each => !Shows(each, Wanted)).Select(each => each.At.Hour)],
            Choices = [.. Allowed.Where(status => Changing(status).Any())],
        };

        public List<SentItem> Showing(string status)
        {
            if (!Allowed.Contains(status))
            {
                throw new RefusedException(IsCommitment && status is OnRuc or OnOptOut
                    ? $"The first hour of this block closed at {Closes(block[0]).ToMinute()}, and its status decides the buy-back of the whole block (5.5.2)."
                    : $"This {Id.Title} is shown as {Say.Either(Allowed)}, not {Say.Quoted(status)}.");
            }

            List<SentItem> plans = [.. Changing(status).SelectMany(each => Rows(each, status)).GroupBy(each => each.Plan, each => each.Row, (id, rows) => new SentItem(id, [.. rows]))];
            return plans.Count > 0 ? plans : throw new RefusedException($"Every hour of it has closed or shows {status} already.");
        }

        private IEnumerable<RucInstruction> Changing(string status) => block.Where(each => IsOpen(each) && !Shows(each, status));

        /// <summary>A train runs in one configuration, so the one that it leaves goes off.</summary>
        private IEnumerable<(ItemId Plan, HourRow Row)> Rows(RucInstruction instruction, string status)
        {
            var at = instruction.At;
            foreach (var resource in plant.Configurations)
            {
                var (id, plan) = (new ItemId(Cop.Product, resource.Qse, resource.Name, at.Day), RucPlant.Plan(plant.Market.Book, resource, at));
                if (resource.Name == instruction.Resource.Name)
                    yield return (id, plan?.Row.With((Cop.Status, status)) ?? throw new RefusedException($"{id} has no hour ending {at.Hour}. Plan that hour first."));
                else if (plan is { Status.IsOnLine: true } running)
                    yield return (id, running.Row.With((Cop.Status, "OFF")));
            }
        }

        private bool Shows(RucInstruction instruction, string status) => RucPlant.Plan(plant.Market.Book, instruction.Resource, instruction.At)?.Status is { } shown
            && (status == OnLine ? shown.Availability == Availability.OnLine : shown.Code == status);

        private bool IsOpen(RucInstruction instruction) => plant.Market.Now < Closes(instruction);

        private Instant Closes(RucInstruction instruction) => plant.Market.Rulebook.For(instruction.At.Day).Deadlines.AdjustmentEnds(instruction.At.Hour);
    }
}
