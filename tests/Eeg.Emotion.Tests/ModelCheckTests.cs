using System.Globalization;
using System.Text.Json;

namespace Eeg.Emotion.Tests;

/// <summary>The connectivity recipe on simulated autoregressions of known order, which it neither filters nor resamples.</summary>
public sealed class ModelCheckTests : IDisposable
{
    private static readonly ConnectivityRecipe Brief = Recipes.ConnectivityCnn() with
    {
        PassBand = null,
        Rate = 128,
        Epochs = 1,
        SamplesPerEpoch = 8,
        ImageSize = 32,
    };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void The_order_is_found_and_settled_for_good(int order)
    {
        List<string> warnings = [];
        var profile = DataProfile.Of(OfOrder(order));

        IRecipe chosen = ((IRecipe)(Brief with { Choose = ModelChoice.Both })).AdaptTo(profile, warnings);

        Assert.Equal(($"{order}", "none"), (chosen.Settings["order"], chosen.Settings["choose"]));
        Assert.Contains(warnings, warning => warning.Contains($"a window of {chosen.Settings["window"]} s, the shortest"));
        Assert.Equal(chosen.Settings, chosen.AdaptTo(profile, []).Settings);
    }

    [Fact]
    public void A_study_reports_its_checks_its_curves_and_its_device_and_stores_them()
    {
        Study study = Study.Of(OfOrder(7)).ValidatedBy(Protocol.SubjectFolds(2));

        StudyResult tooLow = study.Using(Brief with { Order = 3 }).StoredIn(folder.Path).Run();

        Assert.Contains("at order 3, 0% have white residuals, 100% are stable", tooLow.ToString());
        Assert.Contains("AIC favours 7", tooLow.ToString());
        Assert.Equal(["cpu"], tooLow.Devices);
        Assert.Equal("cpu", JsonElement.Parse(File.ReadAllText(folder["results.json"])).GetProperty("device").GetString());
        Assert.InRange(tooLow.Folds[0].Epochs[0].TrainingAccuracy!.Value, 0, 1);
        Assert.Equal(tooLow.ToString(), StudyResult.Load(folder["results.json"]).ToString());
        Assert.All(["Criteria of the order", "variance-ratio", "Accuracy (%)"], text =>
            Assert.Contains(text, File.ReadAllText(folder["report.html"])));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void The_command_finds_the_order_and_checks_the_model(int order)
    {
        OfOrder(order).Trials[0].Read().Signal.SaveCsv(folder["signal.csv"]);
        JsonElement Fitted(params string[] more) =>
            JsonElement.Parse(Workbench.Succeed(["connectivity", folder["signal.csv"], "--json", .. more]));

        JsonElement chosen = Fitted("--order", "auto", "--out", folder["flow.csv"]);
        JsonElement tooLow = Fitted("--order", "1", "--check", "5");

        Assert.Equal((order, true), (chosen.GetProperty("order").GetInt32(), chosen.GetProperty("isStable").GetBoolean()));
        Assert.Equal(order - 1, chosen.GetProperty("criteria").GetProperty("sbc").Doubles().Index().MinBy(own => own.Item).Index);
        Assert.True(File.Exists(folder["flow.csv"]));
        Assert.False(tooLow.GetProperty("isWhite").GetBoolean());
        Assert.Equal(0, tooLow.GetProperty("windows").GetProperty("whiteShare").GetDouble());
        Assert.Contains("stable", Workbench.Succeed("connectivity", folder["signal.csv"], "--order", "auto", "--out", folder["flow.png"]));
    }

    [Fact]
    public void The_command_warns_of_an_unstable_model_and_takes_short_stretches()
    {
        Recording signal = OfOrder(2).Trials[0].Read().Signal;
        Spoilt.Each(signal, (own, at, _) => own.Samples.Span[at] + Math.Pow(1.004, at)).SaveCsv(folder["growing.csv"]);
        string RowAt(int at) => string.Join(',', signal.Channels.Select(own => (double)own.Samples.Span[at])
            .Prepend((at / 128.0) + (at / 16)).Select(value => value.ToString(CultureInfo.InvariantCulture)));
        File.WriteAllLines(folder["broken.csv"], ["time,F3,F4,P3,P4", .. Enumerable.Range(0, signal.Length).Select(RowAt)]);

        var (_, _, warnings) = Workbench.Run("connectivity", folder["growing.csv"], "--order", "2", "--out", folder["flow.csv"]);
        var broken = JsonElement.Parse(Workbench.Succeed("connectivity", folder["broken.csv"], "--order", "auto", "--json"));

        Assert.Contains("not stable", warnings);
        Assert.True(broken.GetProperty("isStable").GetBoolean());
    }

    [Fact]
    public void Asking_for_a_GPU_without_its_back_end_is_an_error()
    {
        var (exitCode, _, error) = Workbench.Run("recipes", "--device", "cuda");

        Assert.Equal(2, exitCode);
        Assert.Contains("no CUDA back end", error);
    }

    private static Dataset OfOrder(int order)
    {
        string[] sites = ["F3", "F4", "P3", "P4"];
        Trial Draw(int index)
        {
            var random = new Random(index);
            float[][] rows = Array.ConvertAll(sites, _ => new float[128 * 30]);
            for (int at = order; at < rows[0].Length; at++)
            {
                for (int own = 0; own < sites.Length; own++)
                    rows[own][at] = (0.3f * rows[own][at - 1]) + (0.5f * rows[(own + 1) % 4][at - order]) + (float)Spoilt.Gaussian(random);
            }

            var signal = new Recording(sites.Zip(rows, (site, row) => new Channel(site, 128, row)));
            return new Trial($"{index / 2}", $"{index}", signal) { Label = $"{index % 2}" };
        }

        return new Dataset("autoregressions", Enumerable.Range(0, 4).Select(Draw));
    }
}
