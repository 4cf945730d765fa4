using Eeg.Benchmarks;
using MathNet.Numerics.LinearAlgebra;

namespace Eeg.Emotion.Tests;

public class EnsembleTests
{
    private const int Bands = 2;
    private const int Channels = 4;

    private static readonly EnsembleViews Views = new(Bands, Channels);
    private static readonly EnsembleLearner WithoutProbabilities = new(Views, IsCalibrated: false, GivesProbabilities: false);
    private static readonly EnsembleLearner WithProbabilities = new(Views, IsCalibrated: false, GivesProbabilities: true);

    [Theory]
    [InlineData(30, 200)]
    [InlineData(200, 30)]
    public void Its_ridge_solves_the_normal_equations(int samples, int features)
    {
        var random = new Random(1);
        Matrix<double> rows = Matrix<double>.Build.Dense(samples, features, (_, _) => (float)Spoilt.Gaussian(random));
        Vector<double> targets = Vector<double>.Build.Dense(samples, row => row % 2);
        Vector<double> expected = ((rows.Transpose() * rows) + (50 * Matrix<double>.Build.DenseIdentity(features))).Solve(targets * rows);
        static float[] Floats(Vector<double> values) => [.. values.Select(value => (float)value)];

        using var table = FloatTable.Of([.. rows.EnumerateRows().Select(Floats), new float[features].Select(_ => 9f).ToArray()], default);
        float?[] withoutTheLastRow = [.. Floats(targets), null], withAll = [.. Floats(targets), 1];

        float[][] weights = Ridge.Solve(table, [withAll, withoutTheLastRow], penalty: 50, CancellationToken.None);

        Approx.Equal([.. expected], weights[1], 1e-5);
    }

    [Fact]
    public void Sums_that_folds_share_change_no_bit_of_a_mean_and_hold_no_one_else()
    {
        var random = new Random(0);
        Sample Draw(int index) => new(new[] { 1 + random.NextSingle(), 0.1f, 0.1f, 2 + random.NextSingle() }, $"{index / 40}", "");
        Sample[] all = [.. Enumerable.Range(0, 120).Select(Draw)];
        static float[] Projected(IEnumerable<Sample> samples)
        {
            var set = new SampleSet(samples, [1, 2, 2], []);
            return new TangentSpaceStep().Fit(set).Apply(set)[0].Values.ToArray();
        }

        Projected(all);

        Assert.All([all[..80], all[..79], [.. all[..39], .. all[80..]]], some =>
            Assert.Equal(Projected(some.Select(sample => sample with { Values = sample.Values.ToArray() })), Projected(some)));
    }

    [Fact]
    public void Its_shares_and_whitened_view_follow_their_formulas_and_ignore_the_gain()
    {
        // Of diagonal matrices, the log-Euclidean mean is the geometric mean of each entry.
        var views = new EnsembleViews(Bands: 2, Channels: 2);
        double[] shares = [0.2, 0.9, 0.8, 0.1];
        double[] overMean = [1 / 2.0, 1, 3, 2, 1, 1 / 3.0];
        double[] expected = [.. shares.Concat(overMean).Select(ratio => Math.Log(ratio))];

        Assert.All([1f, 500f], gain =>
            Approx.Equal(expected, views.Encode([gain, 0, 0, 9 * gain, 4 * gain, 0, 0, gain])[views.Shares.Start..], 1e-6));
    }

    [Theory]
    [InlineData("a a b b")]
    [InlineData("aa aa bb bb")]
    public void With_two_people_to_a_class_it_gets_each_from_the_other_three(string people)
    {
        SampleSet all = Windows(people, _ => 4, new Random(1));
        foreach (var (person, trials) in people.Split(' ').Index())
        {
            var isHeldOut = Enumerable.Range(0, all.Count).ToLookup(place => all[place].Subject == $"s{person}");

            IModel model = WithProbabilities.Fit(all.Subset(isHeldOut[false]));

            Assert.Equal(trials[0], Assert.Single(ClassesFound(model, all.Subset(isHeldOut[true]))));
        }
    }

    [Theory]
    [InlineData("aba")]
    [InlineData("aa bb bb")]
    [InlineData("aa bb bb cc cc")]
    public void It_gets_a_class_that_only_one_person_or_trial_has(string people)
    {
        var random = new Random(1);

        IModel model = WithProbabilities.Fit(Windows(people, _ => 4, random));

        Assert.Equal(people.Distinct().Except(" "), ClassesFound(model, Windows("abc", _ => 4, random)));
    }

    [Theory]
    [InlineData("ensemble")]
    [InlineData("knn")]
    [InlineData("svm")]
    [InlineData("lda")]
    public void In_no_design_do_probabilities_lose_a_class_that_stands_apart(string name)
    {
        const int Designs = 60;
        ILearner plain = name switch
        {
            "knn" => new Knn(),
            "svm" => new Standardise().Then(new Svm()),
            "lda" => new Lda { Shrinkage = 0.5 },
            _ => WithoutProbabilities,
        };
        ILearner scaled = name == "ensemble" ? WithProbabilities : plain.WithProbabilities();

        List<string> losses = [];
        int found = 0;
        for (int seed = 0; seed < Designs; seed++)
        {
            var random = new Random(seed);
            string people = RandomDesign(random);
            int[] lengths = random.GetItems([1, 3, 3, 8], Channels);
            SampleSet training = Windows(people, label => lengths[label], random);
            SampleSet newcomer = Windows("abcd", _ => 4, random);
            bool isBalanced = seed % 3 == 0;
            IModel Fit(ILearner learner) => (isBalanced ? learner.WithBalancedClasses() : learner).Fit(training);

            char[] expected = ClassesFound(Fit(plain), newcomer);
            char[] kept = ClassesFound(Fit(scaled), newcomer);

            found += expected.Length;
            losses.AddRange(expected.Except(kept).Select(lost => $"Seed {seed} loses {lost} of '{people}'."));
        }

        Assert.True(losses.Count == 0, string.Join('\n', losses));
        Assert.InRange(found, 2 * Designs, Channels * Designs);
    }

    [Theory]
    [InlineData("ab")]
    [InlineData("aba")]
    [InlineData("aaaa aaaa aaab")]
    public void With_nothing_to_hold_out_it_is_not_sure_of_noise(string people)
    {
        var random = new Random(1);
        IModel model = WithProbabilities.Fit(Windows(people, _ => 4, random, effect: 0));

        float[][] scores = model.Predict(Windows("ab", _ => 100, random, effect: 0));

        Assert.Contains("not probabilities", Assert.Single(model.Report.Warnings));
        Assert.InRange(scores.Max(row => row.Max()), 0.5, 0.8);
    }

    [SharedFact("data/stress")]
    public void New_people_who_only_sat_still_get_the_stated_score_with_probabilities_that_hold()
    {
        StudyResult result = Study.Of(NewcomerData.RelaxAgainstArithmetic(TestFiles.Shared("data"))).Using(Recipes.Ensemble()).Run();

        Assert.True(result is { SampleAccuracy: >= 0.73, Chance.IsAboveChance: true, Concerns: [] }, result.Verdict);
        Assert.InRange(result.PerSample.CalibrationError, 0, 0.07);
    }

    /// <summary>Up to 12 people with up to 6 trials, of two to four classes of unequal shares. Some people have a single class.</summary>
    private static string RandomDesign(Random random)
    {
        string classes = "abcd"[..random.Next(2, 5)];
        char[] urn = [.. classes.SelectMany(own => Enumerable.Repeat(own, random.Next(1, 5)))];
        double shareWithOneClass = random.Next(3) / 2.0;
        string Person()
        {
            char[] trials = random.GetItems(urn, random.Next(1, 7));
            return random.NextDouble() < shareWithOneClass ? new string(trials[0], trials.Length) : new string(trials);
        }

        return string.Join(' ', Enumerable.Range(0, random.Next(1, 13)).Select(_ => Person()));
    }

    /// <summary>A word for each person, and in it a letter for each trial's class. A class raises one channel in the first band.</summary>
    private static SampleSet Windows(string people, Func<int, int> windowsOfClass, Random random, double effect = 2)
    {
        float[] Window(int label)
        {
            float[] covariances = new float[Bands * Channels * Channels];
            for (int band = 0; band < Bands; band++)
            {
                for (int channel = 0; channel < Channels; channel++)
                {
                    double logPower = (band == 0 && channel == label ? effect : 0) + (0.05 * Spoilt.Gaussian(random));
                    covariances[(band * Channels * Channels) + (channel * (Channels + 1))] = (float)Math.Exp(logPower);
                }
            }

            return Views.Encode(covariances);
        }

        return new SampleSet(
            from person in people.Split(' ').Index()
            from trial in person.Item.Index()
            let label = trial.Item - 'a'
            from window in Enumerable.Range(0, windowsOfClass(label))
            select new Sample(Window(label), $"s{person.Index}", $"t{trial.Index}", label),
            [Views.Recentred.Start.Value],
            ["a", "b", "c", "d"]);
    }

    /// <summary>The classes whose every sample gets the right answer.</summary>
    private static char[] ClassesFound(IModel model, SampleSet samples) =>
    [
        .. from answer in samples.Zip(model.Predict(samples.WithoutLabels()))
           group Array.IndexOf(answer.Second, answer.Second.Max()) by answer.First.Label into answers
           where answers.All(answer => answer == answers.Key)
           select (char)('a' + answers.Key),
    ];
}
