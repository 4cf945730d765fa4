using Eeg.Data;
using Eeg.Emotion;
using Eeg.Evaluation;
using Eeg.Signal;

// Simulated EEG. One person is kept back to play the new user.
Dataset data = new Simulation().Generate();
Trial[] newcomer = [.. data.Trials.Where(trial => trial.Subject == "S06")];

using (Recogniser trained = Study.Of(data.Where(trial => trial.Subject != "S06")).Using(Recipes.Ensemble()).Train())
    trained.Save("out/simulated.eegmodel");

// In the application:
using Recogniser loaded = Recogniser.Load("out/simulated.eegmodel");
Recording[] rest = [.. newcomer.Select(trial => trial.Read().Baseline!)];
Recogniser personal = loaded.CalibratedOn(rest);

foreach (Trial trial in newcomer)
{
    Recognition result = personal.Predict(trial.Read().Signal);
    Console.WriteLine($"Simulated {trial}: predicted {result}, truly {trial.Label}");
}
