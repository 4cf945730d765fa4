using System.Numerics;

namespace Eeg.Emotion.Tests;

public sealed class NamedHeadsetTests
{
    private static readonly Dataset Dense =
        Small.InMemory(
            new Simulation { Subjects = 2, TrialsPerSubject = 4, Baseline = 0 }.Generate().Map(all => all.Pick(ChannelKind.Eeg)));

    private static readonly Recording Someone = Dense.Trials[0].Read().Signal;

    [Theory]
    [InlineData("muse", "TP9 AF7 AF8 TP10", "TP9, AF7, AF8, TP10")]
    [InlineData("Crown", "CP3 C3 F5 PO3 PO4 F6 C4 CP4", "CP3, F5, F6, CP4")]
    [InlineData("unicorn", "Fz C3 Cz C4 Pz PO7 Oz PO8", "PO7, PO8")]
    [InlineData("insight", "AF3 T7 Pz T8 AF4", null)]
    public void A_dense_set_trains_for_a_headset_which_then_needs_only_its_own_electrodes(string name, string sites, string? estimated)
    {
        using var file = new MemoryStream();
        Study.Of(Dense).Using(Recipes.Ensemble().With("channels", name)).Train().Save(file);
        using Recogniser loaded = Recogniser.Load(new MemoryStream(file.ToArray()));
        Recording device = loaded.Settled.WithSites(Someone, []).Pick(sites.Split(' '));
        LiveRecogniser live = loaded.Listen([.. Someone.Channels.Select(channel => channel.Name)], Someone.Rate);

        float[] ofDense = loaded.Predict(Someone).Windows.AllScores();

        Assert.Equal(sites.Split(' '), loaded.Channels);
        Assert.Equal(estimated is not null, loaded.Warnings.Any(warning => warning.Contains($"lacks {estimated} of")));
        Assert.Equal(ofDense, loaded.Predict(device).Windows.AllScores());
        Approx.Equal(ofDense, live.PushAll(Someone, 99).Concat(live.MarkGap()).AllScores(), 1e-3);

        // The device's own reference adds one signal to every electrode.
        Recording referenced = Spoilt.Each(device, (own, at, _) => own.Samples.Span[at] - (0.3 * Someone["Cz"].Samples.Span[at]));
        Approx.Equal(ofDense, loaded.Predict(referenced).Windows.AllScores(), 1e-3);
    }

    [Theory]
    [InlineData("AF7")]
    [InlineData("CP3")]
    [InlineData("TP9")]
    public void A_smooth_field_is_estimated_at_a_missing_site(string site)
    {
        static float FieldAt(string name) => 5 + Vector3.Dot(Vector3.Normalize(Electrode.Find(name)!.Position), new Vector3(1, -1, 0.5f));

        float[] estimate =
            SiteMixture.For(site, Someone.Channels)!.Start(rate: 128)(index => new[] { FieldAt(Someone.Channels[index].Name) });

        Assert.Equal(FieldAt(site), estimate[0], 0.15);
    }

    [Fact]
    public void A_dead_electrode_does_not_hide_in_an_estimate()
    {
        using Recogniser muse = Study.Of(Dense).Using(Recipes.Ensemble().With("channels", "muse")).Train();
        Recording dead = Spoilt.Each(Someone, (own, at, _) => own.Name == "Fp1" ? 0 : own.Samples.Span[at]);

        Prediction[] live = muse.Listen([.. dead.Channels.Select(channel => channel.Name)], dead.Rate).PushAll(dead, 50);

        Assert.Equal([FaultKind.LostSamples], live.Select(window => window.FaultKind).Distinct());
        Assert.Contains("Fp1 is flat", Assert.Throws<EegException>(() => muse.Predict(dead)).Message);
    }

    [Fact]
    public void A_headsets_own_data_can_test_what_a_denser_set_taught()
    {
        using Recogniser muse = Study.Of(Dense).Using(Recipes.Ensemble().With("channels", "muse")).Train();
        Dataset others = new Simulation { Subjects = 2, TrialsPerSubject = 4, Baseline = 0, Seed = 3 }.Generate();
        Dataset device = others.Map(all => muse.Settled.WithSites(all, []).Pick(muse.Channels));

        StudyResult result = Study.Of(Dense).TestedOn(device).Using(Recipes.Ensemble().With("channels", "muse")).Run();

        Approx.Equal(
            muse.Predict(device.Trials[0].Read().Signal)
                .Windows.AllScores(), [.. result.Trials[0].Samples.SelectMany(own => own.Scores)], 1e-3);
    }

    [Fact]
    public void A_missing_electrode_leads_to_the_names_of_headsets()
    {
        static string Refusal(Action action) => Assert.Throws<EegException>(action).Message;
        Dataset few = Dense.Map(all => all.Pick("F3", "F4", "P3", "P4"));

        Assert.Contains("channels=muse", Refusal(() => Small.Of("ensemble").Listen(["TP9", "AF7", "AF8", "TP10", "AUX"], 256)));
        Assert.Contains("muse, epoc", Refusal(() => Study.Of(Dense).Using(Recipes.Ensemble().With("channels", "TP9+AF7")).Run()));
        Assert.Contains(
            "too few electrodes near", Refusal(() => Study.Of(few).Using(Recipes.Ensemble() with { Headset = Headset.Muse }).Run()));
    }
}
