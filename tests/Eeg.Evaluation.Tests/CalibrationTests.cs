using System.Collections.Concurrent;

namespace Eeg.Evaluation.Tests;

public class CalibrationTests
{
    [Theory]
    [InlineData("trials:4")]
    [InlineData("within-subject:4")]
    [InlineData("leave-one-trial-out")]
    [InlineData("leave-one-stimulus-out")]
    [InlineData("earlier-to-later")]
    [InlineData("shuffled-windows:3")]
    [InlineData("own")]
    public void Someone_with_training_samples_is_calibrated_on_those_alone_in_folds_and_in_searches(string name)
    {
        IProtocol protocol = name == "own"
            ? Protocol.Of("own", (trials, _) => [Splits.HoldingOut("1", trials, trials.Where(trial => trial.Id is "t0" or "t1"))])
            : Protocol.Parse(name);
        var step = new MarkingStep();
        int fits = 0;
        var learner = new Nearest(OnPredict: (training, test) =>
        {
            fits++;
            foreach (var person in training.Concat(test).GroupBy(sample => sample.Subject))
            {
                var taught = training.Where(sample => sample.Subject == person.Key).Select(MarkingStep.Key).ToHashSet();
                if (taught.Count > 0)
                    Assert.Equal(taught, Assert.Single(person.Select(step.BasisOf).Distinct()));
            }
        });

        StudyResult result = Study.Of(Toy.Data(people: 2)).Using(new ToyRecipe { Calibration = step, Learner = learner })
            .ValidatedBy(protocol).Searching(Search.Over(SettingGrid.Of("noise", 0)) with { Folds = 2 }).Run();

        Assert.Equal(3 * result.Folds.Count, fits);
    }

    [Fact]
    public void An_audit_permutes_several_times_within_people_and_so_finds_what_permuting_across_them_hides()
    {
        // Centring each person on all their trials beforehand makes one trial the negative of the other.
        Dataset plain = Toy.Data(people: 30, trials: 2, effect: 0);
        Dataset centred = plain with { Trials = [.. plain.Trials.Chunk(2).SelectMany(CentredTogether)], HasInertStimuli = true };
        Audit Run(Dataset data) => Study.Of(data).Using(new ToyRecipe { Learner = new OppositeOfNegative() }).Audit();

        Audit audit = Run(centred);

        Assert.Equal([(false, 3), (true, 3)], audit.Controls.Select(control => (control.IsWithinPeople, control.Results.Count)).Distinct());
        Assert.Contains("permuted within people, trials still scores", Assert.Single(audit.Concerns, IsLeak).Text);
        Assert.DoesNotContain(Run(plain).Concerns, IsLeak);
    }

    private static bool IsLeak(Concern concern) => concern.Kind == ConcernKind.Leak;

    private static IEnumerable<Trial> CentredTogether(Trial[] own) => own.Select(trial => trial.Map(recording =>
        recording.WithChannels(recording.Channels.Select(channel =>
        {
            float mean = own.SelectMany(each => each.Read().Signal[channel.Name].Samples.ToArray()).Average();
            return channel.WithSamples(channel.Samples.ToArray().Select(sample => sample - mean).ToArray());
        }))));

    /// <summary>Gives the class that the training sample nearest to a sample's negative does not have.</summary>
    private sealed record OppositeOfNegative : ILearner
    {
        public IModel Fit(SampleSet training, FitContext? context = null) => new Nearest().Fit(new SampleSet(
            training.Where(sample => sample.Time.Start == 0).Select(sample =>
                sample with { Values = sample.Values.ToArray().Select(value => -value).ToArray(), Label = 1 - sample.Label }),
            training.Shape,
            training.Classes));
    }

    /// <summary>Turns every sample into the number of the fit that calibrated it.</summary>
    private sealed class MarkingStep : IStep
    {
        private readonly ConcurrentDictionary<float, HashSet<(string, double)>> bases = [];
        private int fits;

        public static (string, double) Key(Sample sample) => (sample.Trial, sample.Time.Start);

        public HashSet<(string, double)> BasisOf(Sample sample) => bases[sample.Values.Span[0]];

        public ITransform Fit(SampleSet samples)
        {
            Assert.All(samples, sample => Assert.Equal(Sample.Unlabelled, sample.Label));
            float mark = Interlocked.Increment(ref fits);
            bases[mark] = [.. samples.Select(Key)];
            return new Marker(mark);
        }

        private sealed class Marker(float mark) : ITransform
        {
            public SampleSet Apply(SampleSet samples) => samples.WithValues([.. samples.Select(_ => new[] { mark })], [1]);
        }
    }
}
