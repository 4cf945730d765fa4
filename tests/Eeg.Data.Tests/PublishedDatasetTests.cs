using System.Globalization;

namespace Eeg.Data.Tests;

public sealed class PublishedDatasetTests
{
    private const string Geneva =
        "Fp1 AF3 F3 F7 FC5 FC1 C3 T7 CP5 CP1 P3 P7 PO3 O1 Oz Pz Fp2 AF4 Fz F4 F8 FC6 FC2 Cz C4 T8 CP6 CP2 P4 P8 PO4 O2";
    private const string Emotiv = "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4";

    [Theory]
    [InlineData("deap-python")]
    [InlineData("deap-matlab")]
    public void Preprocessed_deap_loads_in_numeric_order_past_stray_files(string name)
    {
        Dataset deap = Open(name);
        Assert.Equal(["s01", "s02", "s10"], deap.Subjects);
        Assert.Equal(
            ("DEAP", 9, new Band(4, 45), false),
            (deap.Name, deap.Trials.Count, deap.Conventions.FilteredTo, deap.Conventions.IsUnreferenced));
        Assert.Equal(9, deap.Trials.DistinctBy(trial => trial.Source).Count());
        Assert.Empty(deap.Warnings);
        Parallel.ForEach(deap.Trials, trial =>
        {
            var (person, video, (signal, baseline)) = (Number(trial.Subject), Number(trial.Id), trial.Read());
            AssertCoded(baseline!.Channels, person, video, 384);
            AssertCoded(signal.Channels, person, video, 16, first: 384);
            Assert.Equal((DeapRatings(person, video), trial.Id, 128), (trial.Ratings, trial.Stimulus, signal.Rate));
            Assert.Equal(Geneva, signal.Pick(ChannelKind.Eeg).Names());
            Assert.Equal("Eog Eog Emg Emg SkinConductance Respiration Pulse Temperature", signal.Kinds(skip: 32));
        });
    }

    [Fact]
    public void Altered_deap_ratings_draw_a_warning_and_lose_to_the_table()
    {
        AssertWarns("1 trial has ratings outside 1-9; the first is subject s01, trial 2", Open("deap-altered").Warnings);

        using var folder = new TempFolder();
        File.Copy(StandIn("deap-altered/s01.dat"), folder["s01.dat"]);
        File.Copy(StandIn("deap-raw/metadata_csv/participant_ratings.csv"), folder["participant_ratings.csv"]);
        Dataset deap = Deap.Open(folder.Path);
        Assert.Equal(DeapRatings(1, 2), deap.Trials[1].Ratings);
        Assert.Contains("disagrees with participant_ratings.csv in 1 trial;", Assert.Single(deap.Warnings));
    }

    [Theory]
    [InlineData("deap-raw")]
    [InlineData("deap-raw/data_original")]
    public void Raw_deap_is_joined_to_its_ratings_despite_channel_orders_and_status_quirks(string name)
    {
        Dataset deap = Open(name);
        Assert.Equal([("s01", 3), ("s23", 3), ("s24", 3), ("s28", 37), ("s29", 3)], deap.Trials.CountBy(trial => trial.Subject)
            .Select(pair => (pair.Key, pair.Value)));
        Assert.Equal(["s28 3", "s28 10", "s28 17", "s30 2", "s30 3", "s30 1"], deap.Skipped.Select(trial => $"{trial.Subject} {trial.Id}"));
        Assert.True(deap.Conventions is { IsUnreferenced: true, Rate: 128, FilteredTo: null, ConnectivityWindow: 6 });
        foreach (Trial trial in deap.Trials)
        {
            var (person, video, (signal, baseline)) = (Number(trial.Subject), Number(trial.Id), trial.Read());
            AssertCoded(baseline!.Channels.Take(40), person, video, 3);
            AssertCoded(signal.Channels.Take(40), person, video, 60, first: 3);
            AssertCoded(trial.Read().Uncorrected!().Signal.Channels.Take(41), person, video, 60, first: 3);

            // Twente recorded nanosiemens.
            float skin = Value(person, video, 40, 3);
            Assert.Equal((person <= 22 ? 1e9f / skin : skin, "Ohm"), (signal.Values(40)[0], signal.Channels[40].Unit));
            Assert.Equal((DeapRatings(person, video), Geneva), (trial.Ratings, signal.Pick(ChannelKind.Eeg).Names()));
            Assert.Equal("Eog Eog Eog Eog Emg Emg Emg Emg SkinConductance Respiration Pulse Temperature", signal.Kinds(skip: 32));
        }
    }

    [Fact]
    public void Mahnob_trials_are_the_rated_clips_between_the_pulses()
    {
        Dataset mahnob = Open("mahnob");
        Assert.Equal(["1 2", "1 4", "2 132", "10 1172"], mahnob.Trials.Select(trial => $"{trial.Subject} {trial.Id}"));
        Assert.Equal([new("1", "6", "Its folder holds 0 BDF files, not one."), new("1", "8", "It has no ratings.")], mahnob.Skipped);
        Assert.Contains("has 0 status pulses", Assert.Single(mahnob.Warnings));
        Assert.True(mahnob.Conventions is { IsUnreferenced: true, ConnectivityDuration: 30, ConnectivityWindow: 5 });
        foreach (Trial trial in mahnob.Trials)
        {
            var (person, id, (signal, baseline)) = (Number(trial.Subject), Number(trial.Id), trial.Read());
            int start = id == 132 ? 60 : 58, filled = id == 4 ? 20 : 0;
            AssertCoded(signal.Channels.Take(35), person, id % 100, 20, first: start);
            AssertCoded(baseline!.Channels.Take(35), person, id % 100, start - filled, first: filled);
            Assert.Equal((new(id % 7, 8) { Dominance = 3 }, "amusement", $"{id}.avi"), (trial.Ratings, trial.Label, trial.Stimulus));
            Assert.Equal("Ecg Ecg Ecg SkinConductance Respiration Temperature", signal.Kinds(skip: 32));
        }
    }

    [Fact]
    public void Amigos_swaps_its_ratings_and_skips_each_kind_of_gap()
    {
        string[] videos = "10 13 138 18 19 20 23 30 31 34 36 4 5 58 80 9 N1 P1 B1 U1".Split(' ');
        Dataset amigos = Amigos.Open(StandIn("amigos"), new() { IncludeLongVideos = true, ExcludedParticipants = [] });
        Assert.Equal(57, amigos.Trials.Count);
        Assert.Equal(
            [new("P02", "13", "It has no signal."), new("P02", "138", "It has no ratings."), new(
                "P02", "18", "Channel F3 holds NaN or infinity.")],
            amigos.Skipped);
        foreach (Trial trial in amigos.Trials)
        {
            var (cell, (signal, baseline)) = (Array.IndexOf(videos, trial.Stimulus), trial.Read());
            AssertCoded(baseline!.Channels, Number(trial.Subject), cell, 640);
            AssertCoded(signal.Channels, Number(trial.Subject), cell, 10 + cell, first: 640);
            Assert.Equal(new(Valence: 9 - (cell / 4.0), Arousal: 1 + (cell / 4.0)) { Dominance = 3, Liking = 4 }, trial.Ratings);
            Assert.Equal((Emotiv, "Ecg Ecg SkinConductance"), (signal.Pick(ChannelKind.Eeg).Names(), signal.Kinds(skip: 14)));
        }
    }

    [Fact]
    public void Amigos_follows_the_published_exclusions_by_default()
    {
        Dataset amigos = Open("amigos");
        Assert.Equal((16 + 13, 60 - 29), (amigos.Trials.Count, amigos.Skipped.Count));
        Assert.Equal(["P01", "P02"], amigos.Subjects);
    }

    [Theory]
    [InlineData("dreamer")]
    [InlineData("dreamer/DREAMER.mat")]
    public void Dreamer_has_five_point_ratings_and_ecg_at_its_own_rate(string name)
    {
        Dataset dreamer = Open(name);
        Assert.Equal(6, dreamer.Trials.Count);
        Assert.Equal(new(5, 2) { Dominance = 3, Maximum = 5 }, dreamer.Trials[^1].Ratings);
        foreach (Trial trial in dreamer.Trials.Reverse())
        {
            var (person, clip, (signal, baseline)) = (Number(trial.Subject), Number(trial.Id), trial.Read());
            AssertCoded(signal.Pick(ChannelKind.Eeg).Channels, person, clip, 128 * (clip + 1));
            AssertCoded(signal.Pick(ChannelKind.Ecg).Channels, person, clip, 256 * (clip + 1));
            AssertCoded(baseline!.Pick(ChannelKind.Eeg).Channels, person, 50 + clip, 128 * (clip + 1));
            Assert.Equal($"{Emotiv} ECG1 ECG2", signal.Names());
        }
    }

    [Fact]
    public void Seed_orders_clips_by_number_and_passes_over_feature_files()
    {
        Dataset seed = Open("seed");
        Assert.Equal(
            ("SEED", 45, "2 20140404-1", "10 20131130-15"), (seed.Name, seed.Trials.Count, Name(seed.Trials[0]), Name(seed.Trials[^1])));
        Assert.Equal("positive neutral negative negative neutral positive", string.Join(
            ' ', seed.Trials.Skip(15).Take(6).Select(trial => trial.Label)));
        foreach (var (index, trial) in seed.Trials.Index())
            AssertCoded(trial.Read().Signal.Channels, Number(trial.Subject), (index / 15 % 2 * 30) + (index % 15) + 1, 3);

        Assert.Equal(["1", "2", "1"], seed.Trials.Chunk(15).Select(day => Assert.Single(day.Select(trial => trial.Session).Distinct())));
        Recording eeg = seed.Trials[0].Read().Signal;
        Assert.Equal((62, 200), (eeg.Channels.Select(channel => channel.Electrode).OfType<Electrode>().Distinct().Count(), eeg.Rate));
        Assert.Equal(["Fz", "T7", "Pz", "CB1", "CB2"], new[] { 9, 23, 45, 57, 61 }.Select(index => eeg.Channels[index].Name));
        static string Name(Trial trial) => $"{trial.Subject} {trial.Id}";
    }

    [Fact]
    public void Seed_iv_takes_its_labels_from_the_day()
    {
        Dataset seed = Open("seed-iv");
        Assert.Equal(
            ["sad fear happy neutral", "fear sad happy neutral", "sad fear fear sad"],
            seed.Trials.Chunk(24).Select(day => string.Join(' ', day.Take(4).Select(trial => trial.Label))));
        Assert.Equal(["1", "2", "3"], seed.Trials.Select(trial => trial.Session).Distinct());
        Assert.All(seed.Trials.Chunk(24).SelectMany(day => day.CountBy(trial => trial.Label!)), count => Assert.Equal(6, count.Value));
        foreach (var (index, trial) in seed.Trials.Index())
            AssertCoded(trial.Read().Signal.Channels, 2, (index / 24 * 30) + (index % 24) + 1, 3);
    }

    [Fact]
    public void The_wrong_folder_is_named_as_such()
    {
        AssertRefused("none of DEAP's files", () => Deap.Open(StandIn("amigos")));
        AssertRefused("none of SEED's files", () => Seed.Open(StandIn("seed-iv")));
        AssertRefused("DEAP and MAHNOB-HCI and AMIGOS", () => Open(""));
        AssertRefused("no such file or folder", () => Open("absent"));

        using var folder = new TempFolder();
        folder.Write("raw/s01.bdf", File.ReadAllBytes(StandIn("deap-raw/data_original/s01.bdf")));
        AssertRefused("Put participant_ratings.csv", () => Datasets.Open(folder["raw"]));
    }

    [Fact]
    public void The_cache_loads_once_for_many_threads_and_forgets_what_is_old()
    {
        var cache = new RecentCache<int>();
        int loads = 0;
        int Get(string key) => cache.Get(key, bytes: 1 << 30, () => Interlocked.Increment(ref loads));
        Parallel.For(0, 50, _ => Assert.Equal(1, Get("a")));
        Assert.Equal([2, 1, 3, 4], [Get("b"), Get("a"), Get("c"), Get("b")]);
    }

    private static Dataset Open(string name) => Datasets.Open(StandIn(name));

    private static int Number(string id) => int.Parse(id.TrimStart('s', 'P'), CultureInfo.InvariantCulture);

    private static Ratings DeapRatings(int person, int video) =>
        new(1 + (video / 8.0), 9 - (video / 8.0)) { Dominance = 1 + (person / 8.0), Liking = 2.5 };
}
