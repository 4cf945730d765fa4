using System.Collections.Concurrent;

namespace Eeg.Evaluation;

/// <summary>Lets several studies of the same trials read each once. It is only for trials that cannot change between them.</summary>
internal sealed class SurveyMemory(bool remembers)
{
    private readonly ConcurrentDictionary<object, TrialSurvey> surveys = [];

    public static SurveyMemory None { get; } = new(remembers: false);

    public TrialSurvey Of(Trial trial) => remembers ? surveys.GetOrAdd(trial.Identity, _ => TrialSurvey.Of(trial)) : TrialSurvey.Of(trial);
}
