macro_rules! lexer {
    ($($mode:ident)*) => {
        #[derive(automata_rt::Lexer)]
        #[lexer($(mode($mode, inherits = main, otherwise(pop), unclosed = ())),*)]
        #[allow(non_camel_case_types)]
        enum Token {
            $(#[token("a", mode = $mode, push = $mode)] $mode,)*
            #[token("b", mode = *)]
            #[lexer(eof, mode = *)]
            Letter,
        }
    };
}

lexer! {
    ba bb bc bd be bf bg bh bi bj bk bz
    ca cb cc cd ce cf cg ch ci cj ck cz
    ea eb ec ed ee ef eg eh ei ej ek ez
    ga gb gc gd ge gf gg gh gi gj gk gz
    ha hb hc hd he hf hg hh hi hj hk hz
    ja jb jc jd je jf jg jh ji jj jk jz
    ka kb kc kd ke kf kg kh ki kj kk kz
    la lb lc ld le lf lg lh li lj lk lz
    ma mb mc md me mf mg mh mi mj mk mz
    na nb nc nd ne nf ng nh ni nj nk nz
    oa ob oc od oe of og oh oi oj ok oz
    pa pb pc pd pe pf pg ph pi pj pk pz
    qa qb qc qd qe qf qg qh qi qj qk qz
    ra rb rc rd re rf rg rh ri rj rk rz
    sa sb sc sd se sf sg sh si sj sk sz
    ta tb tc td te tf tg th ti tj tk tz
    ua ub uc ud ue uf ug uh ui uj uk uz
    va vb vc vd ve vf vg vh vi vj vk vz
    wa wb wc wd we wf wg wh wi wj wk wz
    xa xb xc xd xe xf xg xh xi xj xk xz
    ya yb yc yd ye yf yg yh yi yj yk yz
    za zb zc zd ze zf zg zh zi zj zk zz
}

fn main() {
    _ = <Token as automata_rt::Lexer>::lexer("").push_mode(TokenMode::Zz);
}
