using System.Globalization;

namespace TransducerGen.Core;

/// <summary>
/// Meters one search. It counts work, never time, so that a build is repeatable.
/// </summary>
/// <param name="task">What is being done, as the subject of a sentence: "Building the two-way transducer".</param>
public sealed class Budget(string task, Limits limits, CancellationToken cancellation)
{
    // One unit is about one array element visited or stored, so the default allows a second or two and some hundreds of megabytes.
    private const long WorkPerState = 5_000;

    private long _work;

    /// <summary>Call when a state is added, with the number there are now.</summary>
    public void CheckStates(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (count > limits.MaxStates)
        {
            throw Exceeded(limits.MaxStates, "states", "");
        }
    }

    public void Spend(long work)
    {
        cancellation.ThrowIfCancellationRequested();
        _work += work;
        if (_work > limits.MaxStates * WorkPerState)
        {
            throw Exceeded(limits.MaxStates * WorkPerState, "steps of work", ", with which this limit grows");
        }
    }

    private LimitExceededException Exceeded(long limit, string unit, string relation) => new(
        $"{task} passes the limit of {limit.ToString("N0", CultureInfo.InvariantCulture)} {unit}. "
        + $"Simplify the definition, or raise the MSBuild property TransducerGenMaxStates{relation}.");
}
