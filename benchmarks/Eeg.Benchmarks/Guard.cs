using System.Numerics;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Eeg.Benchmarks;

/// <summary>Fails when a kernel allocates, or falls far below its recorded speed-up over plain code in the same run.</summary>
internal static class Guard
{
    // Shared machines and other processors move the ratio, but not by half.
    private const double LeastShareOfRecorded = 0.5;

    public static bool Run()
    {
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(5).WithIterationCount(9).WithIterationTime(TimeInterval.FromMilliseconds(200)).WithEvaluateOverhead(false);
        IConfig config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "guard"));
        Type[] benchmarks = [typeof(CwtBenchmarks), typeof(MvarBenchmarks), typeof(FilterBenchmarks), typeof(TangentBenchmarks)];
        var reports = BenchmarkRunner.Run(benchmarks, config)
            .SelectMany(summary => summary.Reports)
            .ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name);

        var wavelets = new CwtBenchmarks();
        var models = new MvarBenchmarks();
        var filters = new FilterBenchmarks();
        var tangents = new TangentBenchmarks();
        Kernel[] kernels =
        [
            new(nameof(wavelets.Cwt), wavelets.Cwt, nameof(wavelets.PlainCwt), CwtWorkload.PlainFraction, Recorded: (2700, 1700)),
            new(nameof(wavelets.Scalogram), wavelets.Scalogram, nameof(wavelets.PlainCwt),
                CwtWorkload.PlainFraction, Recorded: (4400, 3000)),
            new(nameof(models.Connectivity), () => models.Connectivity(), nameof(models.PlainConnectivity),
                MvarWorkload.PlainFraction, Recorded: (155, 90)),
            new(nameof(filters.Filter), filters.Filter, nameof(filters.PlainFilter), FilterWorkload.PlainFraction, Recorded: (1100, 800)),
            new(nameof(tangents.Tangent), tangents.Tangent, nameof(tangents.PlainTangent),
                TangentBenchmarks.PlainFraction, Recorded: (18, 18)),
        ];
        return kernels.Count(kernel => Holds(kernel, reports[kernel.Name], reports[kernel.Plain])) == kernels.Length;
    }

    private static bool Holds(Kernel kernel, BenchmarkReport fast, BenchmarkReport plain)
    {
        // The fastest iteration of each is the one that other work disturbed least.
        double speedUp = plain.ResultStatistics!.Min / kernel.PlainFraction / fast.ResultStatistics!.Min;
        double recorded = Vector512.IsHardwareAccelerated ? kernel.Recorded.Bits512 : kernel.Recorded.Bits256 * Vector<byte>.Count / 32;

        // BenchmarkDotNet's own count includes what its other threads allocate meanwhile.
        long bytes = Testing.Allocations.WhenWarm(kernel.Call);
        bool holds = bytes == 0 && speedUp >= LeastShareOfRecorded * recorded;
        Console.WriteLine($"{(holds ? "ok  " : "FAIL")} {kernel.Name}: "
            + $"{speedUp:0} times plain code (recorded {recorded:0}), {bytes} bytes allocated a call");
        return holds;
    }

    private sealed record Kernel(string Name, Action Call, string Plain, double PlainFraction, (double Bits512, double Bits256) Recorded);
}
