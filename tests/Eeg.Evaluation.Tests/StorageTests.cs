using System.Globalization;
using System.Text.Json;

namespace Eeg.Evaluation.Tests;

public sealed class StorageTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_cancelled_study_resumes_with_the_folds_that_are_left()
    {
        using var stop = new CancellationTokenSource();
        int fits = 0;
        Study study = Noisy(new Nearest(_ => { if (++fits == 2) stop.Cancel(); })).StoredIn(folder["resumed"]);

        Assert.Throws<OperationCanceledException>(() => study.Run(null, stop.Token));
        study.Run();
        Noisy().StoredIn(folder["whole"]).Run();

        Assert.Equal(6, fits);
        AssertSameOutputs("whole", "resumed");
    }

    [Fact]
    public void A_damaged_fold_is_computed_again()
    {
        int fits = 0;
        Study study = Noisy(new Nearest(_ => fits++)).StoredIn(folder["damaged"]);
        study.Run();
        Damage(Directory.GetFiles(folder["damaged"], "fold-2", SearchOption.AllDirectories).Single());

        study.Run();
        Noisy().StoredIn(folder["whole"]).Run();

        Assert.Equal(7, fits);
        AssertSameOutputs("whole", "damaged");
    }

    [Fact]
    public void Shards_merge_into_the_undisturbed_result_and_a_missing_one_is_named()
    {
        Study study = Noisy().StoredIn(folder["sharded"]);
        Parallel.Invoke(() => study.RunShard(new(0, 3)), () => study.RunShard(Shard.Parse("2/3")));

        Assert.Contains(
            "lacks 2 of 6 folds: job 1 (fold s1), job 4 (fold s4)",
            Assert.Throws<EegException>(() => Study.Merge(folder["sharded"])).Message);
        study.RunShard(new(1, 3));
        Assert.IsType<StudyResult>(Study.Merge(folder["sharded"]));
        Noisy().StoredIn(folder["whole"]).Run();
        AssertSameOutputs("whole", "sharded");
    }

    [Fact]
    public void Comparisons_and_audits_merge_too()
    {
        Study compared = Noisy().Using(SettingGrid.Of("noise", 0, 1).Vary(new ToyRecipe()));
        foreach (var shard in new Shard[] { new(0, 2), new(1, 2) })
        {
            compared.StoredIn(folder["compared"]).RunShard(shard);
            Noisy().WithAuditPermutations(1).StoredIn(folder["audited"]).AuditShard(shard);
        }

        Assert.Equal(compared.Compare().ToString(), Study.Merge(folder["compared"]).ToString());
        Assert.Equal(Noisy().WithAuditPermutations(1).Audit().ToString(), Study.Merge(folder["audited"]).ToString());
    }

    [Fact]
    public void A_folder_that_holds_another_study_is_refused_and_left_alone()
    {
        Noisy().StoredIn(folder.Path).Run();
        string before = File.ReadAllText(folder["results.json"]);
        string Refusal(Study other) => Assert.Throws<EegException>(() => other.StoredIn(folder.Path).Run()).Message;

        Assert.Contains("its seed is '0', not '1'", Refusal(Noisy().WithSeed(1)));
        Assert.Contains("its setting noise is '0', not '2'", Refusal(Noisy().Using(new ToyRecipe { Noise = "2" })));
        Assert.Contains("its data is not the same", Refusal(Toy.Study()));
        File.Delete(folder["study.json"]);
        Assert.Contains("already holds a results.json", Refusal(Noisy()));
        Assert.Equal(before, File.ReadAllText(folder["results.json"]));
    }

    [Fact]
    public void A_run_that_fails_before_its_first_fold_leaves_the_folder_free()
    {
        Assert.Throws<EegException>(() => Noisy(new Nearest(_ => throw new EegException("Wrong setting."))).StoredIn(folder.Path).Run());

        Assert.Equal(48, Noisy().WithSeed(1).StoredIn(folder.Path).Run().Trials.Count);
    }

    [Fact]
    public void A_study_that_another_overtakes_is_refused_before_it_writes()
    {
        Study slow = Noisy(new Nearest(_ => Toy.Study().StoredIn(folder.Path).Run())).StoredIn(folder.Path);

        Assert.Contains("holds another study", Assert.Throws<EegException>(() => slow.Run()).Message);
        Assert.Equal(Toy.Study().Run().ToString(), Study.Merge(folder.Path).ToString());
    }

    [Fact]
    public void The_cache_serves_the_same_samples_until_the_data_or_a_setting_changes_or_it_is_damaged()
    {
        (int Represented, string Summary) Run(Dataset data, ToyRecipe recipe) =>
            Study.Of(data).Using(recipe).CachedIn(folder.Path).Run().ToString() is var summary ? (recipe.Seen.Count, summary) : default;

        Dataset data = Toy.Data(effect: 0.5);
        var (represented, summary) = Run(data, new());
        Assert.Equal(48, represented);
        Assert.Equal((0, summary), Run(data, new()));

        Damage(Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories)[0]);
        Assert.Equal((1, summary), Run(data, new()));
        Assert.Equal(48, Run(data, new() { Noise = "1" }).Represented);
        Assert.Equal(1, Run(data with { Trials = [Toy.Data(seed: 2).Trials[0], .. data.Trials.Skip(1)] }, new()).Represented);
    }

    [Fact]
    public void Results_load_whole_and_a_newer_or_damaged_file_is_refused()
    {
        Noisy().Searching(Search.GreedyRegions).Run().Save(folder["first"]);
        StudyResult.Load(folder["first/results.json"]).Save(folder["second"]);
        AssertSameOutputs("first", "second");

        string json = File.ReadAllText(folder["first/results.json"]);
        File.WriteAllText(folder["newer.json"], json.Replace("\"formatVersion\": 2", "\"formatVersion\": 3"));
        File.WriteAllText(folder["cut.json"], json[..(json.Length / 2)]);
        Assert.Contains("Update the packages", Assert.Throws<EegFormatException>(() => StudyResult.Load(folder["newer.json"])).Message);
        Assert.Contains("damaged", Assert.Throws<EegFormatException>(() => StudyResult.Load(folder["cut.json"])).Message);
    }

    [Fact]
    public void Outputs_do_not_depend_on_the_culture()
    {
        Noisy().Run().Save(folder["plain"]);
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        try
        {
            Noisy().Run().Save(folder["commas"]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        AssertSameOutputs("plain", "commas");
    }

    [Fact]
    public void Labels_stay_text_in_the_page_and_in_every_table()
    {
        Dataset data = Toy.Data(classes: ["<b>", "=1+1"]);
        data = data with
        {
            Name = "<script>",
            Trials = [.. data.Trials.Select(trial => trial with { Subject = "@" + trial.Subject, Id = "-" + trial.Id })],
        };

        Study.Of(data).Using(SettingGrid.Of("noise", "=2", "<b>").Vary(new ToyRecipe())).Compare().Save(folder.Path);

        Assert.All(Directory.GetFiles(folder.Path, "*.html", SearchOption.AllDirectories), page =>
            Assert.DoesNotMatch("<b>|<script>|https?:", File.ReadAllText(page)));
        Assert.Contains("&lt;b&gt;", File.ReadAllText(folder["runs/1/report.html"]));
        Assert.Contains("'@s0,'-t1,'=1+1,", File.ReadAllText(folder["runs/1/predictions.csv"]));
        Assert.All(Directory.GetFiles(folder.Path, "*.csv", SearchOption.AllDirectories), table =>
            Assert.DoesNotMatch("(?m)(^|,)\"?[-=+@]", File.ReadAllText(table)));
    }

    [Fact]
    public void Every_output_of_the_shuffled_protocol_carries_the_warning()
    {
        StudyResult result = Noisy().ValidatedBy(Protocol.ShuffledWindows()).Run();
        result.Save(folder.Path);

        Assert.Equal(4, Directory.GetFiles(folder.Path).Count(file => File.ReadAllText(file).Contains("LEAK")));
        Assert.Contains("this protocol leaks", result.ToString());
    }

    [Fact]
    public void The_json_and_tables_hold_what_the_result_does()
    {
        StudyResult result = Toy.Study().StoredIn(folder.Path).Run();
        JsonElement json = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(folder["results.json"]));

        Assert.Equal(result.SampleAccuracy, json.GetProperty("sampleAccuracy").GetDouble());
        Assert.Equal(
            ("toy", "loso", 6),
            (json.GetProperty("recipe").GetString(), json.GetProperty("protocol").GetString(), json.GetProperty("folds").GetArrayLength()));
        Assert.Equal(["subject,trial,true,predicted,score_calm,score_tense", "s0,t0,calm,calm,1,0"],
            File.ReadLines(folder["predictions.csv"]).Take(2));
        Assert.Equal(["trial,s0,s1,s2,s3,s4,s5", "clip0,calm,calm,calm,calm,calm,calm"], File.ReadLines(folder["matrix.csv"]).Take(2));
    }

    [Fact]
    public void Trials_with_ids_of_their_own_still_line_up_in_the_matrix_and_negative_labels_stay_numbers()
    {
        var trials = Toy.Data(people: 2, classes: ["-1", "1"]).Trials
            .Select(trial => trial with { Id = trial.Subject + trial.Id, Stimulus = null });

        Study.Of(new("own ids", trials)).Using(new ToyRecipe()).Run().Save(folder.Path);

        Assert.Equal(["trial,s0,s1", "1,-1,-1", "2,1,1"], File.ReadLines(folder["matrix.csv"]).Take(3));
    }

    private static Study Noisy(ILearner? learner = null) =>
        Study.Of(Toy.Data(effect: 0.5)).Using(new ToyRecipe { Learner = learner ?? new Nearest() });

    private static void Damage(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    private void AssertSameOutputs(string expected, string actual) => Assert.All(
        ["predictions.csv", "matrix.csv", "results.json", "report.html"],
        name => Assert.Equal(File.ReadAllText(folder[$"{expected}/{name}"]), File.ReadAllText(folder[$"{actual}/{name}"])));
}
