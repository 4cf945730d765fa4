using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Models;

namespace Eeg.Benchmarks;

/// <summary>The log band powers of a data set, as [person][trial][window][feature], from which many small studies are drawn.</summary>
internal sealed record FeaturePool(string Name, float[][][][] People, int PeopleInAStudy)
{
    public int Trials => People[0].Length;

    public int Features => People[0][0][0].Length;

    public static FeaturePool Of(string name, Dataset data, int windows, int peopleInAStudy)
    {
        SampleSet samples = Study.Of(data).Using(Recipes.SpectralDnn() with { Asymmetry = false, Step = 4 }).Samples();

        // On one scale for everyone, so that an added effect has a known size. People keep their differences.
        samples = new Standardise().Fit(samples).Apply(samples);
        float[][] WindowsOf(IEnumerable<Sample> trial) => [.. trial.Take(windows).Select(sample => sample.Values.ToArray())];
        float[][][] TrialsOf(IEnumerable<Sample> person) => [.. person.GroupBy(sample => sample.Trial).Select(WindowsOf)];
        return new FeaturePool(name, [.. samples.GroupBy(sample => sample.Subject).Select(TrialsOf)], peopleInAStudy);
    }

    public FeaturePool WithTrials(int count) => new($"{Name} {count}", [.. People.Select(person => person[..count])], PeopleInAStudy);
}
