using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Eeg.Emotion.Tests;

public sealed class WorkbenchTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Simulated_recordings_open_as_simulated_and_overwrite_nothing()
    {
        Workbench.Succeed("simulate", "--out", folder.Path, "--subjects", "2");

        Dataset data = Datasets.Open(folder.Path);
        Assert.True(data.IsSimulated);
        Assert.Empty(data.Warnings);
        Assert.Equal([8, 8], data.Trials.CountBy(trial => trial.Label!).Select(label => label.Value));
        Assert.Equal([30, 30], data.Calibrations.Select(rest => rest.Read().Signal.Duration));
        Assert.Contains("not empty", Workbench.Run("simulate", "--out", folder.Path).Error);
    }

    [Fact]
    public void Killed_runs_and_merged_shards_give_the_predictions_of_an_undisturbed_run()
    {
        string[] Run(string output) =>
        [
            "run", "--data", "simulated", "--recipe", "statistics-svm", "--protocol", "leave-one-trial-out",
            "--set", "channels=F3+F4", "--cache", folder[output + "-cache"], "--out", folder[output],
        ];
        int Files(string path) =>
            Directory.Exists(folder[path]) ? Directory.GetFiles(folder[path], "*", SearchOption.AllDirectories).Length : 0;

        Workbench.Succeed(Run("whole"));
        var random = new Random(1);
        for (int kill = 0, written = 0; kill < 3; kill++)
        {
            // The moment is chosen by how many files are written, so that it falls within the run on any machine.
            written += random.Next(15, 30);
            using Process process = Workbench.Start(Run("killed"));
            while (Files("killed-cache") + Files("killed") < written && !process.HasExited)
                Thread.Sleep(10);
            process.Kill();
            process.WaitForExit();
        }

        Workbench.Succeed(Run("killed"));
        Parallel.For(0, 2, shard => Workbench.SucceedInNewProcess([.. Run("sharded"), "--shard", $"{shard}/3"]));
        Assert.Contains("lacks 16 of 48 folds: job 2 (fold S01/T03)", Workbench.Run("merge", folder["sharded"]).Error);
        Workbench.Succeed([.. Run("sharded"), "--shard", "2/3"]);
        Workbench.Succeed("merge", folder["sharded"]);

        Assert.Equal(File.ReadAllText(folder["whole/predictions.csv"]), File.ReadAllText(folder["killed/predictions.csv"]));
        Assert.Equal(File.ReadAllText(folder["whole/predictions.csv"]), File.ReadAllText(folder["sharded/predictions.csv"]));
    }

    [Theory]
    [InlineData("inspect {0}/absent.edf", "absent.edf")]
    [InlineData("inspect {0}/cut.edf", "cut.edf")]
    [InlineData("scalogram {0}/eeg.edf --channel Cz --out {0}/x.png", "There is no channel 'Cz'. Choose from: O1, P4")]
    [InlineData("connectivity {0}/eeg.edf --band 50-60 --out {0}/x.csv", "50-60")]
    [InlineData("run --data {0}/one.csv --recipe tangent-space --out {0}/out", "subject a's trials. Record at least")]
    [InlineData("run --data simulated --recipe tangent-space --set pass-band=1-70 --out {0}/out", "not below the Nyquist frequency, 64 Hz")]
    [InlineData("run --data simulated --recipe connectivity-cnn --set window=0.1 --set random-weights=true --out {0}/out", "order")]
    [InlineData("run --data simulated --recipe svm --out {0}/out", "Choose from: scalogram-svm")]
    [InlineData("run --data simulated --recipe eegnet --out {0}/out --shard 3/3", "shards count from 0")]
    [InlineData("run --data simulated --recipe eegnet", "--out")]
    [InlineData("predict --model {0}/eeg.edf {0}/eeg.edf", "not a recogniser")]
    public void Bad_input_ends_with_one_message_and_code_2(string command, string expected)
    {
        Small.Newcomer.SaveEdf(folder["eeg.edf"]);
        File.WriteAllBytes(folder["cut.edf"], File.ReadAllBytes(folder["eeg.edf"])[..700]);
        File.WriteAllText(folder["one.csv"], "file,subject,label,start,duration\neeg.edf,a,x,0,10\neeg.edf,a,y,10,10\n");

        var (exitCode, output, error) = Workbench.Run([.. command.Split(' ').Select(word => word.Replace("{0}", folder.Path))]);

        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(expected, Assert.Single(error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal)));
        Assert.DoesNotContain("   at ", error);
    }

    [Fact]
    public void Verbose_adds_the_trace_to_an_error()
    {
        var (exitCode, _, error) = Workbench.Run("run", "--data", "simulated", "--recipe", "svm", "--out", folder["out"], "--verbose");

        Assert.Equal(2, exitCode);
        Assert.StartsWith("error: 'svm' is no recipe", error);
        Assert.Contains("   at Eeg.Emotion.Recipes.Named", error);
    }

    [Fact]
    public void Inspect_and_connectivity_report_a_file_as_it_is()
    {
        // B repeats A one sample later, so flow runs from A to B.
        var random = new Random(1);
        double[] noise = [.. Enumerable.Range(0, 2001).Select(_ => Math.Round(random.NextDouble(), 3))];
        File.WriteAllLines(folder["pair.csv"], ["F3,F4", .. noise.Skip(1).Zip(noise, (now, before) =>
            FormattableString.Invariant($"{now},{before + (0.3 * random.NextDouble())}"))]);

        JsonElement first = JsonSerializer.Deserialize<JsonElement>(
            Workbench.Succeed("inspect", folder["pair.csv"], "--rate", "100", "--json")).GetProperty("channels")[0];
        Workbench.Succeed(
            "connectivity", folder["pair.csv"], "--rate", "100", "--measure", "pdc", "--order", "1", "--band", "8-13",
            "--out", folder["pdc.csv"]);
        string[][] rows = [.. File.ReadLines(folder["pdc.csv"]).Select(line => line.Split(','))];

        Assert.Equal(
            ("F3", "eeg", 100, 2000),
            (first.GetProperty("name").GetString(), first.GetProperty("kind").GetString(),
                first.GetProperty("rate").GetInt32(), first.GetProperty("samples").GetInt32()));
        Assert.Equal(noise.Skip(1).Average(), first.GetProperty("mean").GetDouble(), 1e-6);
        Assert.Equal(("F4", "F3"), (rows[2][0], rows[0][1]));
        Assert.Equal(Math.Sqrt(0.5), double.Parse(rows[2][1], CultureInfo.InvariantCulture), 0.03);
        Assert.Equal(0, double.Parse(rows[1][2], CultureInfo.InvariantCulture), 0.06);
    }
}
