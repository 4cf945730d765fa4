using BenchmarkDotNet.Attributes;

namespace Eeg.Benchmarks;

/// <summary>One raw DEAP trial on one thread. The baseline does only <see cref="FilterWorkload.PlainFraction"/> of the work.</summary>
[MemoryDiagnoser]
public class FilterBenchmarks
{
    private readonly FilterWorkload workload = new();

    [Benchmark(Baseline = true)]
    public void PlainFilter() => workload.Plain();

    [Benchmark]
    public void Filter() => workload.Planned();
}
