using Portal.Benchmarks;

var benchmarks = Benchmark.All();
if (args is not [var name, ..] || benchmarks.Find(each => each.Name == name) is not { } benchmark || args is not ([_] or [_, Trial.Option, _]))
{
    Console.Error.WriteLine("Name one benchmark:");
    foreach (var each in benchmarks)
        Console.Error.WriteLine($"  {each.Name,-12}{each.Title}");
    return 2;
}

try
{
    if (args is [_, _, var side])
    {
        Trial.Serve(benchmark.Prepare(side));
        return 0;
    }

    Console.WriteLine(benchmark.Title);
    Figure.Print(await benchmark.Run());
    return 0;
}
catch (BenchmarkException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
