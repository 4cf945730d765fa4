using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Eeg.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is not (["host-memory", not "tuned"] or ["streams", ..]))
    Eeg.Models.ProcessTuning.ForNetworks();
switch (args)
{
    case ["time", string threads, .. string[] names]:
        KernelTimes.Print(int.Parse(threads, CultureInfo.InvariantCulture), names);
        return 0;
    case ["edf", string path]:
        KernelTimes.WriteEdf(path);
        return 0;
    case ["bits"]:
        Console.WriteLine(System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated ? 512 : 8 * System.Numerics.Vector<byte>.Count);
        return 0;
    case ["guard"]:
        return Guard.Run() ? 0 : 1;
    case ["scale", string recipe, string trials, string seconds]:
        Scale.Print(recipe, int.Parse(trials, CultureInfo.InvariantCulture), double.Parse(seconds, CultureInfo.InvariantCulture));
        return 0;
    case ["null", string folder, string studies]:
        NullStudies.PrintErrors(folder, int.Parse(studies, CultureInfo.InvariantCulture));
        return 0;
    case ["power", string studies]:
        NullStudies.PrintPower(int.Parse(studies, CultureInfo.InvariantCulture));
        return 0;
    case ["designs", "null" or "effect", string count]:
        RandomDesigns.Print(int.Parse(count, CultureInfo.InvariantCulture), hasEffect: args[1] == "effect");
        return 0;
    case ["newcomers", string folder]:
        NewcomerScores.Print(folder);
        return 0;
    case ["teaching", string folder]:
        TaughtScores.Print(folder);
        return 0;
    case ["teaching-null", string folder, string studies]:
        TaughtScores.PrintWithCoin(folder, int.Parse(studies, CultureInfo.InvariantCulture));
        return 0;
    case ["lsl-latency", string seconds]:
        LslTimes.PrintLatency(double.Parse(seconds, CultureInfo.InvariantCulture));
        return 0;
    case ["lsl-memory", string minutes]:
        LslTimes.PrintMemory(double.Parse(minutes, CultureInfo.InvariantCulture), speed: 60);
        return 0;
    case ["indices", string folder]:
        IndexAgreement.Print(folder);
        return 0;
    case ["declined", string folder]:
        DeclinedShares.Print(folder);
        return 0;
    case ["headsets", string folder]:
        HeadsetTroubles.Print(folder);
        return 0;
    case ["blinks", string folder]:
        BlinkRemoval.Print(folder);
        return 0;
    case ["ica", string folder, string output]:
        IcaTimes.Print(folder, output);
        return 0;
    case ["step", string size]:
        TrainingStep.Print(int.Parse(size, CultureInfo.InvariantCulture));
        return 0;
    case ["raw"]:
        Scale.PrintFromRaw();
        return 0;
    case ["load", .. string[] paths]:
        LoaderTimes.Print(paths);
        return 0;
    case ["growth"]:
        ReadingGrowth.Print();
        return 0;
    case ["host-memory", "no-fit" or "fit" or "tuned"]:
        HostMemory.Print(afterFit: args[1] != "no-fit");
        return 0;
    case ["streams", string recipe, string minutes]:
        return ManyStreams.Print(recipe, int.Parse(minutes, CultureInfo.InvariantCulture)) ? 0 : 1;
    case ["live-memory"]:
        LiveBenchmarks.PrintMemory();
        return 0;
    default:
        // In process, since building a project for each benchmark would copy libtorch each time.
        BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly)
            .Run(args, DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).AsDefault()));
        return 0;
}
