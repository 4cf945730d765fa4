using System.Numerics;
using BenchmarkDotNet.Attributes;

namespace Eeg.Benchmarks;

/// <summary>One DEAP trial on one thread. The baseline does only <see cref="CwtWorkload.PlainFraction"/> of the work.</summary>
[MemoryDiagnoser]
public class CwtBenchmarks
{
    private readonly CwtWorkload workload = new();

    [Benchmark(Baseline = true)]
    public Complex[][] PlainCwt() => workload.PlainCwt();

    [Benchmark]
    public void Cwt() => workload.Cwt(threads: 1);

    [Benchmark]
    public void Scalogram() => workload.Scalogram(threads: 1);
}
