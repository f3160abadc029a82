using System.Runtime.CompilerServices;

namespace TransducerGen.Core;

/// <summary>Compares by reference, which groups the classes of one rule without hashing the rule for each of them.</summary>
internal sealed class SameInstance<T> : IEqualityComparer<T>
    where T : class?
{
    public static SameInstance<T> Comparer { get; } = new();

    public bool Equals(T? x, T? y) => ReferenceEquals(x, y);

    public int GetHashCode(T obj) => RuntimeHelpers.GetHashCode(obj);
}
