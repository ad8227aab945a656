using Portal.Market.Trades;

namespace Portal.Market.Settlement.Ruc;

/// <summary>MW of one Resource that may go to any of some types of service, but only once.</summary>
/// <param name="Resource">Whose they are.</param>
/// <param name="Room">How many there are.</param>
/// <param name="Capabilities">The most of each type.</param>
internal sealed record Provider(Resource Resource, decimal Room, IReadOnlyDictionary<AsType, decimal> Capabilities)
{
    /// <summary>What such MW cover counts as the QSE's capacity too, so they are used first.</summary>
    public bool IsUpwardStorage { get; init; }
}

/// <summary>
/// The optimization of 5.7.4.1.1(7), which is a maximum flow: from each provider, through the types that it is capable
/// of and those that they may stand in for, to the QSE's positions.
/// </summary>
internal sealed class CoverFlow
{
    private const int Source = 0;
    private const int Sink = 1;
    private const int FirstType = 2;

    private readonly Dictionary<int, Dictionary<int, decimal>> spare = [];

    private CoverFlow()
    {
    }

    /// <summary>The MW that each provider covers, with the least shortfall.</summary>
    /// <param name="positions">
    /// Net MW of each type, in the order of <see cref="AsType.All"/>. A negative one offsets the types after it.
    /// </param>
    /// <param name="providers">The QSE's.</param>
    public static List<(Provider Provider, decimal Mw)> Cover(IReadOnlyList<(AsType Type, decimal Mw)> positions,
        IReadOnlyList<Provider> providers)
    {
        var flow = new CoverFlow();
        var nodes = positions.Index().ToDictionary(each => each.Item.Type, each => FirstType + each.Index);
        var surplus = 0m;
        foreach (var (index, (type, mw)) in positions.Index())
        {
            var followsItsService = index > 0 && positions[index - 1].Type.Service == type.Service;
            if (followsItsService)
                flow.Connect(nodes[type] - 1, nodes[type], providers.Sum(provider => provider.Room));
            var needed = mw - (followsItsService ? surplus : 0);
            flow.Connect(nodes[type], Sink, Math.Max(needed, 0));
            surplus = Math.Max(-needed, 0);
        }

        var ordered = providers.OrderByDescending(provider => provider.IsUpwardStorage)
            .Select((provider, index) => (Provider: provider, Node: FirstType + positions.Count + index)).ToList();
        foreach (var (provider, node) in ordered)
        {
            flow.Connect(Source, node, provider.Room);
            foreach (var (type, mw) in provider.Capabilities)
                flow.Connect(node, nodes[type], mw);

            // No later push takes MW from an earlier provider: it can only move them to another type.
            flow.Fill();
        }

        return ordered.ConvertAll(each => (each.Provider, each.Provider.Room - flow.spare[Source][each.Node]));
    }

    private void Connect(int from, int to, decimal mw)
    {
        spare.TryAdd(from, []);
        spare.TryAdd(to, []);
        (spare[from][to], spare[to][from]) = (mw, 0);
    }

    private void Fill()
    {
        while (ShortestPath() is [_, ..] path)
        {
            var mw = path.Min(edge => spare[edge.From][edge.To]);
            foreach (var (from, to) in path)
                (spare[from][to], spare[to][from]) = (spare[from][to] - mw, spare[to][from] + mw);
        }
    }

    private List<(int From, int To)> ShortestPath()
    {
        var cameFrom = new Dictionary<int, int> { [Source] = Source };
        var queue = new Queue<int>([Source]);
        while (!cameFrom.ContainsKey(Sink) && queue.TryDequeue(out var node))
        {
            foreach (var (next, mw) in spare[node])
            {
                if (mw > 0 && cameFrom.TryAdd(next, node))
                    queue.Enqueue(next);
            }
        }

        List<(int, int)> path = [];
        for (var node = Sink; node != Source && cameFrom.TryGetValue(node, out var previous); node = previous)
            path.Add((previous, node));
        return path;
    }
}
