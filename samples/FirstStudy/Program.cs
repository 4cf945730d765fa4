using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Signal;

// A manifest, or the folder of DEAP, MAHNOB-HCI, AMIGOS, DREAMER or SEED; else simulated EEG.
Dataset data = args is [string path] ? Datasets.Open(path) : new Simulation().Generate();

StudyResult result = Study.Of(data)
    .LabelledBy(EmotionScheme.Quadrants)
    .Using(Recipes.ScalogramSvm() with { Regions = [Region.Frontal, Region.Parietal] })
    .ValidatedBy(Protocol.LeaveOneSubjectOut)
    .Run();

Console.WriteLine(result);
result.Save("out/first-study");
