namespace Eeg.Emotion.Tests;

/// <summary>Rest is checked and handled alike, whether it was set aside or is the baseline of a trial.</summary>
public sealed class RestOriginTests : IDisposable
{
    private const int Rate = 128;

    private static readonly Recipe OnRest = Recipes.EntropySvm() with { Calibration = Calibration.Rest };

    private static readonly Recording[] Sessions =
    [
        .. new Simulation { Subjects = 3, TrialsPerSubject = 1, Effect = 0, Duration = 80, Rate = Rate }.Generate().Trials
            .Select(trial => trial.Read().Signal.Pick("F3", "F4", "P3", "P4")),
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_manifest_whose_baselines_are_scored_as_rest_leaks(bool isCleanedPieceByPiece)
    {
        List<string> rows = ["file,subject,label,start,duration,baseline"];
        foreach (var (person, session) in Sessions.Index())
        {
            session.SaveEdf(folder[$"{person}.edf"]);
            for (int start = 0; start < 80; start += 20)
                rows.AddRange($"{person}.edf,{person},rest,{start},10,", $"{person}.edf,{person},task,{start + 10},10,7");
        }

        File.WriteAllLines(folder["trials.csv"], rows);
        Dataset data = Datasets.Open(folder.Path);

        // Each piece then has another level, so only its place in the file shows the leak.
        Recording Levelled(Recording piece) => Spoilt.Each(piece, (own, at, _) => own.Samples.Span[at] - own.Samples.Span[0]);
        StudyResult result = Study.Of(isCleanedPieceByPiece ? data.Map(Levelled) : data).Using(OnRest).Run();

        Assert.Contains(result.Concerns, concern => concern.Kind == ConcernKind.Leak && concern.Text.Contains("is also scored"));
        Assert.DoesNotContain("Better than chance", result.Verdict);
    }

    [Fact]
    public void In_any_design_rest_leaks_just_when_some_of_it_is_scored_whichever_origin_it_has()
    {
        int leaking = 0;
        for (int seed = 0; seed < 16; seed++)
        {
            // Trials of 6 s start every 13 s. The rest ends just before a trial, or up to 5 s into one, at any sample.
            var random = new Random(seed);
            double[] reaches = [.. Sessions.Select(_ => random.Next(4) == 0 ? random.Next(Rate, 5 * Rate) / (double)Rate : 0)];
            int[] places = [.. Sessions.Select(_ => random.Next(1, 6))];
            Recording RestOf(int person) => Cut(person, (13 * places[person]) + reaches[person] - 6, 6);
            Trial[] Trials(bool haveBaselines) =>
            [
                .. from person in Enumerable.Range(0, Sessions.Length)
                   from place in Enumerable.Range(0, 6)
                   let baseline = haveBaselines && place < 2 ? RestOf(person) : null
                   select new Trial($"{person}", $"{place}", Cut(person, 13 * place, 6), baseline) { Label = $"{place % 2}" },
            ];
            Trial[] setAside = [.. Sessions.Select((_, person) => new Trial($"{person}", "rest", RestOf(person)))];
            bool isScored = reaches.Any(reach => reach > 0);
            leaking += isScored ? 1 : 0;

            Assert.Equal(isScored, Leaks(new Dataset("baselines", Trials(haveBaselines: true))));
            Assert.Equal(isScored, Leaks(new Dataset("set aside", Trials(haveBaselines: false)) { Calibrations = setAside }));
        }

        Assert.InRange(leaking, 4, 12);
    }

    [Fact]
    public void Baselines_of_one_class_alone_are_a_concern()
    {
        StudyResult result = Study.Of(WithBaselines(place => place % 2 == 0)).Using(OnRest).Run();

        Assert.Contains(result.Concerns, concern => concern.Kind == ConcernKind.Order && concern.Text.Contains("is the baseline of"));
    }

    [Theory]
    [InlineData(20 * Rate, 1)]
    [InlineData(19 * Rate, 6 * Rate)]
    public void Lost_samples_in_one_baseline_stop_only_a_strict_study_even_in_a_finished_folder(int first, int count)
    {
        Recording spoilt = Spoilt.Each(Sessions[0], (own, at, _) => at >= first && at < first + count ? double.NaN : own.Samples.Span[at]);
        Dataset clean = WithBaselines(_ => true);
        Trial second = clean.Trials[1];
        Trial withLoss = new(second.Subject, second.Id, second.Read().Signal, spoilt.Crop(19, 25)) { Label = second.Label };
        Study study = Study.Of(clean with { Trials = [clean.Trials[0], withLoss, .. clean.Trials.Skip(2)] })
            .Using(OnRest).StoredIn(folder.Path);

        StudyResult result = study.Run();

        Assert.Equal(clean.Trials.Count, result.Trials.Count);
        Assert.Contains(result.Warnings, warning => warning.Contains("In the rest of subject 0") && warning.Contains("lost"));
        Assert.Contains("A strict study stops there", Assert.Throws<EegException>(() => study.Strictly().Run()).Message);
    }

    private static Recording Cut(int person, double start, double duration) => Sessions[person].Crop(start, start + duration);

    private static bool Leaks(Dataset data) => Study.Of(data).Using(OnRest).ValidatedBy(Protocol.HoldOut()).Run().Setup.Leaks;

    private static Dataset WithBaselines(Func<int, bool> hasOne) => new("baselines",
    [
        .. from person in Enumerable.Range(0, Sessions.Length)
           from place in Enumerable.Range(0, 6)
           let baseline = hasOne(place) ? Cut(person, (13 * place) + 6, 6) : null
           select new Trial($"{person}", $"{place}", Cut(person, 13 * place, 6), baseline) { Label = $"{place % 2}" },
    ]);
}
