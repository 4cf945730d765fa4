using BenchmarkDotNet.Attributes;

namespace Eeg.Benchmarks;

/// <summary>One DEAP trial through the MVAR kernels, beside one of its 55 windows through plain Math.NET.</summary>
[MemoryDiagnoser]
public class MvarBenchmarks
{
    private readonly MvarWorkload _workload = new();

    [Benchmark(Baseline = true)]
    public double PlainConnectivity() => _workload.PlainConnectivity();

    [Benchmark]
    public double Connectivity() => _workload.Connectivity(threads: 1);
}
