using System.Diagnostics;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using Eeg.Data;

namespace Eeg.Benchmarks;

/// <summary>Reading from the system's file cache. The files are stand-ins of full size, filled with noise.</summary>
[MemoryDiagnoser]
public class ReadingBenchmarks
{
    private const int Subjects = 32, Trials = 40, Channels = 40, Samples = 8064;

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"eeg-reading-{Guid.NewGuid():N}");

    private string Edf => Path.Combine(folder, "long.edf");

    private string FirstSubject => Path.Combine(folder, "s01.dat");

    [GlobalSetup(Targets = [nameof(WholeEdf), nameof(OneMinuteOfEdf)])]
    public void WriteEdf() =>
        new Simulation { Duration = 600, Rate = 512, Baseline = 0 }.Generate().Trials[0].Read().Signal.SaveEdf(Edf);

    [GlobalSetup(Target = nameof(OneDeapSubject))]
    public void WriteSubject()
    {
        Directory.CreateDirectory(folder);
        using var pickle = new BinaryWriter(File.Create(FirstSubject));
        pickle.Write([0x80, 2, .. "}("u8]);
        WriteEntry(pickle, "labels", [Trials, 4]);
        WriteEntry(pickle, "data", [Trials, Channels, Samples]);
        pickle.Write("u."u8);
    }

    // Links spare the disk 3 GB of copies; each is still read as a file of its own.
    [GlobalSetup(Target = nameof(AllOfDeap))]
    public void WriteAllSubjects()
    {
        WriteSubject();
        for (int subject = 2; subject <= Subjects; subject++)
            File.CreateSymbolicLink(Path.Combine(folder, $"s{subject:00}.dat"), FirstSubject);
    }

    [GlobalCleanup]
    public void Delete()
    {
        Console.WriteLine($"// Peak working set: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MiB");
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>33 channels x 10 minutes at 512 Hz, 20 MB.</summary>
    [Benchmark]
    public Recording WholeEdf() => EegFile.Read(Edf);

    [Benchmark]
    public Recording OneMinuteOfEdf() => EegFile.Read(Edf, new() { Start = 300, Duration = 60 });

    /// <summary>Opens 40 x 40 x 8064 doubles, 98 MiB, and reads every trial.</summary>
    [Benchmark]
    public int OneDeapSubject() => Walk(FirstSubject);

    [Benchmark]
    public int AllOfDeap() => Walk(folder);

    private static int Walk(string path) => Deap.Open(path).Trials.Sum(trial => trial.Read().Signal.Length);

    // A key and an array of doubles, as Python 2 pickles them.
    private static void WriteEntry(BinaryWriter pickle, string key, int[] shape)
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, shape.Aggregate((a, b) => a * b)).Select(_ => 1 + (8 * random.NextDouble()))];
        pickle.Write((byte)'U');
        pickle.Write(key);
        pickle.Write("cnumpy.core.multiarray\n_reconstruct\n(cnumpy\nndarray\n(K\0tU\u0001btR(K\u0001("u8);
        foreach (int size in shape)
        {
            pickle.Write((byte)'J');
            pickle.Write(size);
        }

        pickle.Write("tcnumpy\ndtype\n(U\u0002f8K\0K\u0001tR(K\u0003U\u0001<NNNtbK\0T"u8);
        pickle.Write(8 * values.Length);
        pickle.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        pickle.Write("tb"u8);
    }
}
