\newcommand{\refCalandriello}{D. Calandriello, I. Koutis, A. Lazaric and M. Valko (2018). Improved large-scale graph learning through ridge spectral sparsification. \emph{Proceedings of the 35th International Conference on Machine Learning}, PMLR 80.}
\newcommand{\refCortes}{C. Cortes, M. Mohri, D. Pechyony and A. Rastogi (2008). Stability of transductive regression algorithms. \emph{International Conference on Machine Learning}.}
\newcommand{\refBelkin}{M. Belkin, I. Matveeva and P. Niyogi (2004). Regularization and semi-supervised learning on large graphs. \emph{Conference on Learning Theory}.}
\newcommand{\refBelkinManifold}{M. Belkin, P. Niyogi and V. Sindhwani (2006). Manifold regularization: a geometric framework for learning from labeled and unlabeled examples. \emph{Journal of Machine Learning Research} 7.}
\newcommand{\refElKaroui}{N. El Karoui (2008). Spectrum estimation for large dimensional covariance matrices using random matrix theory. \emph{The Annals of Statistics} 36(6), 2757-2790.}
\newcommand{\refEpperly}{E. N. Epperly, M. Meier and Y. Nakatsukasa (2024). Fast randomized least-squares solvers can be just as accurate and stable as classical direct solvers. arXiv:2406.03468.}
\newcommand{\refGao}{Y. Gao, R. Kyng and D. A. Spielman (2023). Robust and practical solution of Laplacian equations by approximate elimination. arXiv:2303.00709.}
\newcommand{\refHe}{K. He, P. Drineas and R. Khanna (2025). Structure-aware spectral sparsification via uniform edge sampling. arXiv:2510.12669.}
\newcommand{\refKhetan}{A. Khetan and S. Oh (2017). Spectrum estimation from a few entries. arXiv:1703.06327. Published in 2019 in the \emph{Journal of Machine Learning Research} 20.}
\newcommand{\refKnyazev}{A. V. Knyazev (2001). Toward the optimal preconditioned eigensolver: locally optimal block preconditioned conjugate gradient method. \emph{SIAM Journal on Scientific Computing} 23(2), 517-541.}
\newcommand{\refKyng}{R. Kyng and S. Sachdeva (2016). Approximate Gaussian elimination for Laplacians: fast, sparse, and simple. \emph{Foundations of Computer Science}.}
\newcommand{\refLopes}{M. E. Lopes, S. Wang and M. W. Mahoney (2019). A bootstrap method for error estimation in randomized matrix multiplication. \emph{Journal of Machine Learning Research} 20.}
\newcommand{\refLuxburg}{U. von Luxburg (2007). A tutorial on spectral clustering. \emph{Statistics and Computing} 17(4), 395-416.}
\newcommand{\refQin}{T. Qin and K. Rohe (2013). Regularized spectral clustering under the degree-corrected stochastic blockmodel. \emph{Advances in Neural Information Processing Systems} 26.}
\newcommand{\refSpielman}{D. A. Spielman and N. Srivastava (2011). Graph sparsification by effective resistances. \emph{SIAM Journal on Computing} 40(6).}
\newcommand{\refZelnikManor}{L. Zelnik-Manor and P. Perona (2004). Self-tuning spectral clustering. \emph{Advances in Neural Information Processing Systems} 17.}
\newcommand{\refZhu}{X. Zhu, Z. Ghahramani and J. Lafferty (2003). Semi-supervised learning using Gaussian fields and harmonic functions. \emph{International Conference on Machine Learning}.}
\newcommand{\refGolub}{G. H. Golub and G. Meurant (2010). \emph{Matrices, Moments and Quadrature with Applications}. Princeton University Press.}
\newcommand{\refLin}{L. Lin, Y. Saad and C. Yang (2016). Approximating spectral densities of large matrices. \emph{SIAM Review} 58(1), 34-65.}
\newcommand{\refUbaru}{S. Ubaru, J. Chen and Y. Saad (2017). Fast estimation of tr(f(A)) via stochastic Lanczos quadrature. \emph{SIAM Journal on Matrix Analysis and Applications} 38(4), 1075-1099.}
