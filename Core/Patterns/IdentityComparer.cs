using System.Runtime.CompilerServices;

namespace TransducerGen.Core.Patterns;

/// <summary>Compares by reference, for keys that are too large to hash at every look-up.</summary>
internal sealed class IdentityComparer : IEqualityComparer<object>
{
    public static IdentityComparer Instance { get; } = new();

    bool IEqualityComparer<object>.Equals(object? x, object? y) => ReferenceEquals(x, y);

    public int GetHashCode(object obj) => RuntimeHelpers.GetHashCode(obj);
}
