using System.Globalization;

namespace TransducerGen.Core.Analysis.Monoids;

/// <summary>
/// Meters a search of a monoid. Elements differ in cost, so work and memory are capped too. A machine of up to a dozen states
/// gets what the full number of elements needs with a handful of registers; a larger one seldom finishes, and is stopped sooner.
/// </summary>
internal sealed class MonoidBudget(int stateCount, Limits limits, CancellationToken cancellation)
{
    private const long BytesPerElement = 2_400;

    private readonly long _workPerElement = stateCount <= 12 ? 2_000 : 600;
    private long _work;
    private long _bytes;

    public void CheckElements(int count)
    {
        if (count > limits.MaxMonoidSize)
        {
            throw Exceeded("elements");
        }
    }

    /// <param name="work">One unit is about one array element visited.</param>
    public void Spend(long work)
    {
        cancellation.ThrowIfCancellationRequested();
        _work += work;
        if (_work > limits.MaxMonoidSize * _workPerElement)
        {
            throw Exceeded("elements' worth of work");
        }
    }

    public void Store(long bytes)
    {
        _bytes += bytes;
        if (_bytes > limits.MaxMonoidSize * BytesPerElement)
        {
            throw Exceeded("elements' worth of memory");
        }
    }

    private LimitExceededException Exceeded(string what) => new(
        $"Searching the transition monoid passes the limit of {limits.MaxMonoidSize.ToString("N0", CultureInfo.InvariantCulture)} {what}. "
        + "Simplify the definition, or raise the MSBuild property TransducerGenMaxMonoidSize.");
}
