using Portal.Benchmarks;

var benchmarks = Benchmark.All();
Benchmark? Named(string name) => benchmarks.Find(each => each.Name == name);

if (args is [var owner, Trial.Option, var side] && Named(owner) is { } served)
{
    Trial.Serve(served, side);
    return 1;
}

if (args.Any(name => Named(name) is null))
{
    Console.Error.WriteLine("Name any of these benchmarks, or none to run them all:");
    foreach (var each in benchmarks)
        Console.Error.WriteLine($"  {each.Name,-12}{each.Title}");
    return 2;
}

var allMet = true;
foreach (var benchmark in benchmarks.Where(each => args.Length == 0 || args.Contains(each.Name)))
{
    Console.WriteLine($"{benchmark.Name}: {benchmark.Title}");
    allMet &= await benchmark.Report();
    Console.WriteLine();
}

return allMet ? 0 : 1;
