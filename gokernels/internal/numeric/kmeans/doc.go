// Package kmeans groups points by restarted k-means++ and Lloyd's iteration.
//
// # References
//
//   - Arthur and Vassilvitskii (2007). k-means++: the advantages of careful seeding. SODA.
//   - Bachem, Lucic and Krause (2018). Scalable k-means clustering via lightweight coresets. KDD.
package kmeans
