using System.Runtime.Intrinsics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Eeg.Benchmarks;

/// <summary>Fails when a kernel allocates, or falls far below its recorded speed-up over plain Math.NET code in the same run.</summary>
internal static class Guard
{
    // Shared machines and other processors move the ratio, but not by half.
    private const double LeastShareOfRecorded = 0.5;

    private static readonly Kernel[] Kernels =
    [
        new(nameof(CwtBenchmarks.Cwt), nameof(CwtBenchmarks.PlainCwt), CwtWorkload.PlainFraction, With512Bits: 1, With256Bits: 1),
        new(nameof(CwtBenchmarks.Scalogram), nameof(CwtBenchmarks.PlainCwt), CwtWorkload.PlainFraction, With512Bits: 1, With256Bits: 1),
        new(nameof(MvarBenchmarks.Connectivity), nameof(MvarBenchmarks.PlainConnectivity), MvarWorkload.PlainFraction, With512Bits: 1, With256Bits: 1),
    ];

    public static bool Run()
    {
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(5).WithIterationCount(9).WithIterationTime(TimeInterval.FromMilliseconds(200)).WithEvaluateOverhead(false);
        IConfig config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "guard"));
        var reports = BenchmarkRunner.Run([typeof(CwtBenchmarks), typeof(MvarBenchmarks)], config)
            .SelectMany(summary => summary.Reports)
            .ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name);
        return Kernels.Count(kernel => Holds(kernel, reports[kernel.Name], reports[kernel.Plain])) == Kernels.Length;
    }

    private static bool Holds(Kernel kernel, BenchmarkReport fast, BenchmarkReport plain)
    {
        // The fastest iteration of each is the one that other work disturbed least.
        double speedUp = plain.ResultStatistics!.Min / kernel.PlainFraction / fast.ResultStatistics!.Min;
        double recorded = Vector512.IsHardwareAccelerated ? kernel.With512Bits : kernel.With256Bits * System.Numerics.Vector<byte>.Count / 32;
        long? bytes = fast.GcStats.GetBytesAllocatedPerOperation(fast.BenchmarkCase);
        bool holds = bytes == 0 && speedUp >= LeastShareOfRecorded * recorded;
        Console.WriteLine($"{(holds ? "ok  " : "FAIL")} {kernel.Name}: {speedUp:0} times plain code (recorded {recorded:0}), {bytes} bytes allocated a call");
        return holds;
    }

    private sealed record Kernel(string Name, string Plain, double PlainFraction, double With512Bits, double With256Bits);
}
